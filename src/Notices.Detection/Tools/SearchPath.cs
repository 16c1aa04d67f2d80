namespace Notices.Detection;

/// <summary>Finds a program as a shell would.</summary>
internal static class SearchPath
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <param name="mayUse">Narrows the entries of <c>PATH</c>.</param>
    public static string? Find(string program, Host host, Func<string, bool>? mayUse = null)
    {
        var folders =
            Path.GetFileName(program) != program
                ? [""]
                : (host["PATH"] ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"')).Where(mayUse ?? (_ => true));

        // On Windows npm installs both "cdk", a script for Git Bash, and "cdk.cmd". Only the second can be started.
        var endings = (host["PATHEXT"] ?? (OperatingSystem.IsWindows() ? ".com;.exe;.bat;.cmd" : "")).ToLowerInvariant().Split(';');
        string[] names = endings.Contains(Path.GetExtension(program).ToLowerInvariant())
            ? [program]
            : [.. endings.Select(ending => program + ending)];
        return program.Length == 0
            ? null
            : folders.SelectMany(folder => names.Select(name => host.FullPath(Path.Combine(folder, name)))).FirstOrDefault(CanStart);
    }

    /// <summary>The file at the end of any links.</summary>
    public static string Target(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

    private static bool CanStart(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return false;
        }
    }
}
