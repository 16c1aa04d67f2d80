namespace Notices.Core;

/// <summary>Collects a stream's bytes, and gives up as soon as there are too many.</summary>
internal sealed class LimitedBuffer
{
    private const int SizeWhenUnknown = 16 << 10;

    private readonly string source;
    private readonly int limit;
    private byte[] bytes;
    private int count;

    private LimitedBuffer(string source, int limit, long expected)
    {
        this.source = source;
        this.limit = limit;
        if (expected > limit)
        {
            throw TooLarge();
        }

        // With a byte to spare, the read that finds the end needs no larger array.
        bytes = new byte[expected > 0 ? expected + 1 : SizeWhenUnknown];
    }

    private ReadOnlyMemory<byte> Written => bytes.AsMemory(0, count);

    /// <param name="source">Names the stream in the error.</param>
    /// <param name="limit">The most bytes that are taken.</param>
    /// <param name="expected">The announced length, or 0 where there is none.</param>
    public static ReadOnlyMemory<byte> Read(Stream stream, string source, int limit, long expected)
    {
        var content = new LimitedBuffer(source, limit, expected);
        int read;
        do
        {
            read = stream.Read(content.Free().Span);
            content.Advance(read);
        } while (read > 0);

        return content.Written;
    }

    /// <inheritdoc cref="Read"/>
    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream,
        string source,
        int limit,
        long expected,
        CancellationToken cancellation
    )
    {
        var content = new LimitedBuffer(source, limit, expected);
        int read;
        do
        {
            read = await stream.ReadAsync(content.Free(), cancellation).ConfigureAwait(false);
            content.Advance(read);
        } while (read > 0);

        return content.Written;
    }

    private Memory<byte> Free()
    {
        if (count == bytes.Length)
        {
            Array.Resize(ref bytes, (int)Math.Min(2L * count, limit + 1L));
        }

        return bytes.AsMemory(count);
    }

    private void Advance(int read)
    {
        count += read;
        if (count > limit)
        {
            throw TooLarge();
        }
    }

    private NoticesException TooLarge() => new($"{source}: larger than the limit of {limit >> 20} MiB.");
}
