namespace Notices.Detection;

/// <summary>What detection may know of the process that it runs in.</summary>
/// <param name="WorkingDirectory">What relative paths start from.</param>
/// <param name="Variables">Looks an environment variable up.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Host(string WorkingDirectory, Func<string, string?> Variables)
{
    /// <summary>The user's home folder.</summary>
    public string Home =>
        this[OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME"]
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>The folder above which no project's file is read. A baseline has one, since it may lie inside the change's checkout.</summary>
    internal string? Top { get; init; }

    /// <summary>A variable's value; null where it is unset or empty.</summary>
    public string? this[string name] => Variables(name) is { Length: > 0 } value ? value : null;

    /// <summary>The full form of a path that the user gave.</summary>
    /// <exception cref="NoticesException">The text is not a path.</exception>
    public string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0')
            ? throw new NoticesException($"\"{path}\" is not a path.")
            : Path.GetFullPath(path, WorkingDirectory);

    /// <summary>The file that a program's name stands for: on <c>PATH</c>, and with <c>PATHEXT</c> on Windows. Null if there is none.</summary>
    public string? Locate(string program) => SearchPath.Find(program, this);

    internal bool MayRead(string path) => Top is null || Paths.IsWithin(path, Top);
}
