using System.IO.Enumeration;

namespace Notices.Detection;

/// <summary>A glob as in <c>.gitignore</c>: with a slash inside, it starts at its own folder; without, it matches at any depth.</summary>
internal sealed class FolderPattern
{
    private readonly string home;
    private readonly string[] parts;

    public FolderPattern(string text, string home)
    {
        this.home = home;
        var glob = text.Trim().Replace('\\', '/').TrimEnd('/');
        var given = glob.Split('/').Where(part => part is not ("" or "."));
        parts = glob.Contains('/') || glob is "" or "." ? [.. given] : ["**", .. given];
    }

    public bool Matches(string folder)
    {
        // reached[i] says that the pattern's parts so far can match the first i names.
        var names = Paths.Between(home, folder).Split('/');
        var reached = new bool[names.Length + 1];
        reached[0] = true;
        foreach (var part in parts)
        {
            var next = new bool[reached.Length];
            for (var i = 0; i < next.Length; i++)
            {
                if (part == "**")
                {
                    next[i] = reached[i] || (i > 0 && next[i - 1]);
                }
                else if (i > 0 && reached[i - 1])
                {
                    next[i] = FileSystemName.MatchesSimpleExpression(part, names[i - 1], ignoreCase: false);
                }
            }

            reached = next;
        }

        return reached[^1];
    }
}
