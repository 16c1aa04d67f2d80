using System.Text;

namespace Notices.Detection;

/// <summary>Opens a file that is too large to hold as a stream of UTF-8, however it was saved.</summary>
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

    // Each page of a buffer costs a fault, which is dearer than a refill.
    private static int BufferSizeFor(long fileLength) => fileLength < 2 << 10 ? 4 << 10 : 32 << 10;
}
