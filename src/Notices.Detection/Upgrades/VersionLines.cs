using Semver;

namespace Notices.Detection;

/// <summary>Finds the lines of an app's manifests that hold a version, also where that stands in a property or a catalog.</summary>
internal sealed class VersionLines(App app, Sources sources)
{
    private const int LongestLine = 200;

    /// <summary>Each such line with the new version in it.</summary>
    /// <param name="spell">Writes a version as the ecosystem does.</param>
    /// <param name="otherwise">What to write where no line has the old version, as with a range.</param>
    public List<UpgradeStep> Of(VersionChange change, Func<SemVersion, string> spell, string otherwise)
    {
        var steps = change.From is null ? [] : Replacing(change, spell(change.From), spell(change.To));

        // An alpha module commonly takes its number from the library's property.
        if (steps.Count == 0 && change.From is not null && Packages.IsAlpha(change.Name))
        {
            var library = change with { Name = Packages.CdkV2 };
            var shared = Replacing(library, spell(change.From.WithoutPrerelease()), spell(change.To.WithoutPrerelease()));
            steps = sources.Declaration(change.Name)?.Versions.Only is null ? [] : shared;
        }

        var file = sources.Declaration(change.Name)?.File ?? app.DependencyFile;
        return steps.Count > 0 || file is null ? steps : [new UpgradeStep(otherwise, app.Folder.Show(file))];
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsAsciiLetter)).ToLowerInvariant();

    private static bool IsAbout(string context, string package)
    {
        var letters = Letters(context);
        if (!Packages.IsFramework(package))
        {
            return letters.Contains(
                Letters(package.Split('/')[^1].Replace("aws-", "", StringComparison.Ordinal)),
                StringComparison.Ordinal
            );
        }

        // Not the CLI, nor a third party's library that happens to have the same number.
        string[] own = ["awscdk", "amazoncdk", "cdkversion", "cdklib"];
        var key = context.Split('=', ':', '>')[0].Trim();
        var isCli = key == Packages.Cli && context.Contains(':');
        return !isCli
            && (
                own.Any(name => letters.Contains(name, StringComparison.Ordinal)) || Letters(key).EndsWith("cdk", StringComparison.Ordinal)
            );
    }

    private static int IndexOfWhole(string line, string version)
    {
        static bool Continues(char c) => char.IsAsciiLetterOrDigit(c) || c is '.' or '-';
        var at = line.IndexOf(version, StringComparison.Ordinal);
        var end = at + version.Length;
        return at < 0 || (at > 0 && Continues(line[at - 1])) || (end < line.Length && Continues(line[end])) ? -1 : at;
    }

    private List<UpgradeStep> Replacing(VersionChange change, string old, string current)
    {
        var steps = new List<UpgradeStep>();
        foreach (
            var file in app.Files.Except(sources.Locks.Select(reading => reading.File)).Where(file => file != app.Folder.Settings.File)
        )
        {
            var lines = LinesOf(file);
            foreach (var (index, line) in lines.Index().Where(entry => entry.Item is { Length: <= LongestLine } and not ['#' or '/', ..]))
            {
                // In XML the package's name stands on the lines before its version.
                var isElement = line.StartsWith("<version", StringComparison.OrdinalIgnoreCase);
                var context = isElement ? string.Concat(lines[Math.Max(0, index - 2)..(index + 1)]) : line;
                if (IndexOfWhole(line, old) is >= 0 and var at && IsAbout(context, change.Name))
                {
                    var text = SafeText.Line(line.Remove(at, old.Length).Insert(at, current));
                    steps.Add(new UpgradeStep(text, FormattableString.Invariant($"{app.Folder.Show(file)}:{index + 1}")));
                }
            }
        }

        return steps;
    }

    private static string[] LinesOf(string file)
    {
        try
        {
            return TextFile.Text(file).Split('\n', StringSplitOptions.TrimEntries);
        }
        catch (NoticesException)
        {
            return [];
        }
    }
}
