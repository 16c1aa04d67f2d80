namespace Notices.Detection;

/// <summary><c>go.mod</c> or <c>go.work</c>, which have one syntax.</summary>
internal sealed class GoMod
{
    private readonly List<string[]> directives = [];
    private readonly Dictionary<(string Module, string Version), Literal?> replacedBy = [];

    public GoMod(string path)
    {
        File = path;
        string? block = null;
        foreach (var (index, line) in TextFile.Lines(path).Index())
        {
            var code = line.Split("//")[0].Replace("(", " ( ", StringComparison.Ordinal).Replace("=>", " => ", StringComparison.Ordinal);
            var words = code.Split([' ', '\t', '\u00a0', '"', '`'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [var verb, "("])
            {
                block = verb;
            }
            else if (words is [")"])
            {
                block = null;
            }
            else
            {
                directives.Add(block is null || words is [] ? words : [block, .. words]);
                if (words is [.., "=>", var module, var version])
                {
                    var arrow = line.IndexOf("=>", StringComparison.Ordinal);
                    replacedBy[(module, version)] = Literal.Find(version, path, index + 1, line, arrow);
                }
            }
        }

        if (directives.Find(IsMalformed) is { } malformed)
        {
            throw new NoticesException($"{path}: cannot make sense of \"{string.Join(' ', malformed)}\".");
        }
    }

    public string File { get; }

    public string Folder => Path.GetDirectoryName(File)!;

    /// <summary>The local folders that <c>replace</c> directives put in place of modules.</summary>
    public IEnumerable<string> LocalReplacements =>
        directives.Where(words => words is ["replace", .., "=>", ['.', ..]]).Select(words => Paths.Resolve(words[^1], Folder));

    public IEnumerable<(string Module, string Version)> Requirements =>
        directives.Where(words => words is ["require", _, _]).Select(words => (words[1], words[2]));

    /// <summary>The folders of a workspace's modules.</summary>
    public IEnumerable<string> Used =>
        directives.Where(words => words is ["use", _, ..]).Select(words => Paths.Resolve(string.Join(' ', words[1..]), Folder));

    /// <summary>
    /// Returns the words after "=>" in a module's <c>replace</c>: a folder, or a module and a version. Returns null if it has none.
    /// </summary>
    public string[]? Replacement(string module, string version)
    {
        var own = directives.FindAll(words => words is ["replace", var replaced, ..] && replaced == module);
        var ofVersion = own.FindLast(words => words is [_, _, var only, "=>", ..] && only == version);
        if (ofVersion is not null)
        {
            return ofVersion[4..];
        }

        var ofAnyVersion = own.FindLast(words => words is [_, _, "=>", ..]);
        return ofAnyVersion?[3..];
    }

    /// <summary>Returns where the version after "=>" is written in the file.</summary>
    public Literal? ReplacementLiteral(string module, string version) => replacedBy.GetValueOrDefault((module, version));

    private static bool IsMalformed(string[] words) =>
        words switch
        {
            [_, "(", ")"] => false,
            ["require", ..] => words.Length != 3,
            ["replace", ..] => !words.Contains("=>"),
            _ => false,
        };
}
