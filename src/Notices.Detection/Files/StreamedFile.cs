using System.Text;

namespace Notices.Detection;

/// <summary>Streams a file as UTF-8, whatever its encoding. It is for files that are too large to hold in memory.</summary>
internal static class StreamedFile
{
    /// <param name="read">Gets the stream, and the size of buffer that suits it.</param>
    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static T Read<T>(string path, Func<Stream, int, T> read)
    {
        using var file = RegularFile.Open(path);
        try
        {
            return read(Utf8Text.Open(file), BufferSizeFor(file.Length));
        }
        catch (Exception e) when (e is IOException or NotSupportedException or DecoderFallbackException)
        {
            throw InputFile.Fault(path, e);
        }
    }

    // Buffers are small because each page of memory costs a page fault, which takes longer than a refill.
    private static int BufferSizeFor(long fileLength) => fileLength < 2 << 10 ? 4 << 10 : 32 << 10;
}
