namespace Notices.Shared;

/// <summary>Collects a stream's bytes, and gives up as soon as there are too many.</summary>
internal sealed class LimitedBuffer
{
    private readonly string source;
    private readonly int limit;
    private byte[] bytes;
    private int count;

    /// <param name="source">Names the stream in the error.</param>
    /// <param name="limit">The most bytes that are taken.</param>
    /// <param name="expected">The announced length, or 0 where there is none.</param>
    public LimitedBuffer(string source, int limit, long expected)
    {
        (this.source, this.limit) = (source, limit);
        bytes = expected <= limit ? new byte[expected > 0 ? expected + 1 : 16 << 10] : throw TooLarge();
    }

    public ReadOnlyMemory<byte> Written => bytes.AsMemory(0, count);

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream,
        string source,
        int limit,
        long expected,
        CancellationToken cancellation
    )
    {
        var content = new LimitedBuffer(source, limit, expected);
        while (content.Advance(await stream.ReadAsync(content.Free(), cancellation).ConfigureAwait(false))) { }

        return content.Written;
    }

    public Memory<byte> Free()
    {
        if (count == bytes.Length)
        {
            Array.Resize(ref bytes, (int)Math.Min(2L * count, limit + 1L));
        }

        return bytes.AsMemory(count);
    }

    /// <summary>Takes the result of a read into <see cref="Free"/>; false at the end of the stream.</summary>
    public bool Advance(int read) => (count += read) <= limit ? read > 0 : throw TooLarge();

    private NoticesException TooLarge() => new($"{source}: larger than the limit of {limit >> 20} MiB.");
}
