namespace Notices.Detection;

/// <summary>A line of a Python project's files. Its spec is the range alone, without the name, extras and marker.</summary>
internal sealed record PythonDeclaration(string Name, string Spec) : Declaration(Name, Spec)
{
    /// <summary>The keys of the TOML list or table that holds it. Empty in other files.</summary>
    public string[] Table { get; init; } = [];

    /// <summary>Whether it is a name and a range, with no extra, marker or option that a manager's command would drop.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Whether hashes follow it, which hold for this version only.</summary>
    public bool IsHashed { get; init; }

    /// <summary>The lines on the same package that limit this installation, which an upgrade must change too.</summary>
    public IReadOnlyList<Mention> Beside { get; init; } = [];

    /// <summary>The requirements file to install from, which has the line or includes it.</summary>
    public RequirementsEntry? Entry { get; init; }

    public static PythonDeclaration Of(Mention mention) => (PythonDeclaration)mention.Declaration!;

    public static PythonDeclaration Of(Move move) => Of(move.Declared);
}

/// <param name="Folder">The folder that pip must run in, if the file names a local project by a relative path.</param>
internal sealed record RequirementsEntry(string File, string? Folder);
