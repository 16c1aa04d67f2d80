using System.Text;

namespace Notices.Detection;

/// <summary>Opens a file that is too large to hold as a stream of UTF-8, however it was saved.</summary>
internal static class StreamedFile
{
    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static T Read<T>(string path, Func<Stream, T> read)
    {
        using var file = InputFile.Open(path);
        try
        {
            return read(Utf8Text.Open(file));
        }
        catch (Exception e) when (e is IOException or NotSupportedException or DecoderFallbackException)
        {
            throw InputFile.Fault(path, e);
        }
    }
}
