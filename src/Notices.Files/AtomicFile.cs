namespace Notices.Files;

/// <summary>Writes files so that a reader, or a crash, finds the old content or the new and never a part.</summary>
internal static class AtomicFile
{
    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(20);

    /// <param name="path">The file. A symbolic link is written through, and permissions stay.</param>
    /// <param name="content">Its new content.</param>
    /// <param name="durable">Whether to wait until the content is on the disk. A file that can be made again need not.</param>
    /// <param name="dated">The last-write time to give the file. If null, now.</param>
    /// <param name="mode">The permissions to give the file. If null, it keeps those that it has.</param>
    public static void Write(
        string path,
        ReadOnlySpan<byte> content,
        bool durable = true,
        DateTime? dated = null,
        UnixFileMode? mode = null
    )
    {
        string? temporary = null;
        try
        {
            var target = Prepare(path);
            temporary = $"{target}.{Random.Shared.NextInt64():x}.tmp";
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0))
            {
                if (!OperatingSystem.IsWindows() && (mode is not null || File.Exists(target)))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, mode ?? File.GetUnixFileMode(target));
                }

                file.Write(content);
                file.Flush(flushToDisk: durable);
            }

            if (dated is { } time)
            {
                File.SetLastWriteTimeUtc(temporary, time);
            }

            HeldFiles.Retry(target, () => File.Move(temporary, target, overwrite: true));
        }
        catch (Exception e) when (InputFile.IsFileFault(e) || IsOverSizeLimit(e))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw CannotWrite(path, e);
        }
    }

    /// <summary>
    /// Locks a file until the result is disposed, so that two processes do not read, change and write it at the same time.
    /// </summary>
    public static IDisposable Lock(string path)
    {
        var giveUp = Environment.TickCount64 + LockPatience.TotalMilliseconds;
        while (true)
        {
            try
            {
                // The system drops the lock when its holder dies, so a file left by a crash blocks nobody.
                var file = Prepare(path) + ".lock";
                return HeldFiles.Retry(file, () =>
                    new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose)
                );
            }
            catch (Exception e) when (IsHeldByAnother(e) && Environment.TickCount64 < giveUp)
            {
                Thread.Sleep(Random.Shared.Next(2, 20));
            }
            catch (Exception e) when (InputFile.IsFileFault(e))
            {
                throw CannotWrite(path, e);
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeldByAnother(Exception e) => e is IOException { HResult: 11 or 35 or unchecked((int)0x80070020) };

    // .NET reports EFBIG, a file over the system's size limit, as this exception.
    private static bool IsOverSizeLimit(Exception e) => e is ArgumentOutOfRangeException;

    private static string Prepare(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        return target;
    }

    private static NoticesException CannotWrite(string path, Exception e)
    {
        var cause = e switch
        {
            UnauthorizedAccessException => "permission denied.",
            _ when IsOverSizeLimit(e) => "the file would be larger than the system allows.",
            _ => e.Message,
        };
        return new NoticesException($"{path}: cannot be written: {cause}", e);
    }
}
