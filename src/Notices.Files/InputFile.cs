namespace Notices.Files;

/// <summary>Reads users' files. Every failure is one line that names the file and the cause.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        try
        {
            const FileShare WithAll = FileShare.ReadWrite | FileShare.Delete;
            return HeldFiles.Retry(path, () => new FileStream(path, FileMode.Open, FileAccess.Read, WithAll, bufferSize: 0));
        }
        catch (Exception e) when (IsFileFault(e) || e is ArgumentException)
        {
            throw Fault(path, e);
        }
    }

    public static ReadOnlyMemory<byte> Read(string path, int limit)
    {
        using var file = Open(path);
        try
        {
            return LimitedBuffer.Read(file, path, limit, expected: file.CanSeek ? file.Length : 0);
        }
        catch (IOException e)
        {
            throw Fault(path, e);
        }
    }

    public static bool IsFileFault(Exception e) => e is IOException or UnauthorizedAccessException;

    public static NoticesException Fault(string path, Exception e)
    {
        var cause = e switch
        {
            FileNotFoundException or DirectoryNotFoundException => "no such file.",
            UnauthorizedAccessException when Directory.Exists(path) => "this is a folder, not a file.",
            UnauthorizedAccessException => "permission denied.",
            ArgumentException => "not a file name.",
            _ => e.Message,
        };
        return new NoticesException($"{path}: {cause}", e);
    }
}
