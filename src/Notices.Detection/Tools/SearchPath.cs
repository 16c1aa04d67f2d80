namespace Notices.Detection;

/// <summary>Finds a program as a shell would.</summary>
internal static class SearchPath
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <param name="mayUse">If given, only the entries of <c>PATH</c> that pass this test are searched.</param>
    public static string? Find(string program, Host host, Func<string, bool>? mayUse = null)
    {
        if (program.Length == 0)
        {
            return null;
        }

        var hasFolder = Path.GetFileName(program) != program;
        var folders = hasFolder ? [""] : Entries(host, mayUse);
        var names = FileNames(program, host);
        var candidates = folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)));
        return candidates.Select(host.FullPath).FirstOrDefault(CanStart);
    }

    /// <summary>The file at the end of any links.</summary>
    public static string Target(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

    private static IEnumerable<string> Entries(Host host, Func<string, bool>? mayUse)
    {
        var entries = (host["PATH"] ?? "").Split(Path.PathSeparator).Select(folder => folder.Trim('"'));
        return mayUse is null ? entries : entries.Where(mayUse);
    }

    // On Windows npm installs both "cdk", a script for Git Bash, and "cdk.cmd". Only the second can be started.
    private static string[] FileNames(string program, Host host)
    {
        var usualEndings = OperatingSystem.IsWindows() ? ".com;.exe;.bat;.cmd" : "";
        var endings = (host["PATHEXT"] ?? usualEndings).ToLowerInvariant().Split(';');
        var hasEnding = endings.Contains(Path.GetExtension(program).ToLowerInvariant());
        return hasEnding ? [program] : [.. endings.Select(ending => program + ending)];
    }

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
