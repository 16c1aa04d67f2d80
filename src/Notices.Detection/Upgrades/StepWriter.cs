namespace Notices.Detection;

/// <summary>Writes an upgrade's steps for a user whose shell is in one folder, and is to stay there.</summary>
/// <param name="start">The full path of that folder.</param>
internal sealed class StepWriter(string start)
{
    /// <summary>A command from its words, each quoted for a shell. Nulls are left out.</summary>
    public static UpgradeStep Command(IEnumerable<string?> words) =>
        new(SafeText.Line(string.Join(' ', words.OfType<string>().Select(Shell.Quoted))));

    public bool IsAt(string folder) => folder == start;

    public bool IsWithin(string folder) => Paths.IsWithin(start, folder);

    /// <summary>Turns a full path into the relative one that the user types.</summary>
    public string PathTo(string path) => Paths.Between(start, path) is var way && way.StartsWith('-') ? $"./{way}" : way;

    /// <summary>Returns an option that names a folder, with its value, or nothing if the user is already there.</summary>
    public string[] FolderOption(string option, string folder) => folder == start ? [] : [option, PathTo(folder)];

    /// <summary>Returns a command that changes into a folder in a subshell, for a program that has no option for that.</summary>
    public UpgradeStep CommandIn(string folder, IEnumerable<string?> words) =>
        folder == start ? Command(words) : new UpgradeStep($"({Command(["cd", PathTo(folder)]).Text} && {Command(words).Text})");

    /// <summary>A line to write into a file, in place of the one with this number.</summary>
    public UpgradeStep Edit(string file, int? line, string text) =>
        new(SafeText.Line(text), SafeText.Line(line is null ? PathTo(file) : FormattableString.Invariant($"{PathTo(file)}:{line}")));

    /// <summary>What to do in a file, where no exact line can be given: "set cdkVersion to 2.160.0".</summary>
    public UpgradeStep InWords(string file, int? line, string instruction) => Edit(file, line, instruction) with { IsInWords = true };
}
