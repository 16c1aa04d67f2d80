using System.Text;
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
            var shortName = package.Split('/')[^1].Replace("aws-", "", StringComparison.Ordinal);
            return letters.Contains(Letters(shortName), StringComparison.Ordinal);
        }

        // Not the CLI, nor a third party's library that happens to have the same number.
        string[] own = ["awscdk", "amazoncdk", "cdkversion", "cdklib"];
        var key = context.Split('=', ':', '>')[0].Trim();
        var isCli = key == Packages.Cli && context.Contains(':');
        var namesFramework = own.Any(name => letters.Contains(name, StringComparison.Ordinal));
        return !isCli && (namesFramework || Letters(key).EndsWith("cdk", StringComparison.Ordinal));
    }

    private static int IndexOfWhole(string line, string version)
    {
        static bool Continues(char c) => char.IsAsciiLetterOrDigit(c) || c is '.' or '-';

        var at = line.IndexOf(version, StringComparison.Ordinal);
        if (at < 0)
        {
            return -1;
        }

        var end = at + version.Length;
        var startsEarlier = at > 0 && Continues(line[at - 1]);
        var endsLater = end < line.Length && Continues(line[end]);
        return startsEarlier || endsLater ? -1 : at;
    }

    private List<UpgradeStep> Replacing(VersionChange change, string old, string current)
    {
        var steps = new List<UpgradeStep>();
        var locks = sources.Locks.Select(reading => reading.File);
        foreach (var file in app.Files.Except(locks).Where(file => file != app.Folder.Settings.File))
        {
            foreach (var line in LinesWith(old, file))
            {
                // In XML the package's name stands on the lines before its version.
                var isElement = line.Text.StartsWith("<version", StringComparison.OrdinalIgnoreCase);
                var context = isElement ? line.Before + line.Text : line.Text;
                var isComment = line.Text is ['#' or '/', ..];
                var at = IndexOfWhole(line.Text, old);
                if (!isComment && at >= 0 && IsAbout(context, change.Name))
                {
                    var text = SafeText.Line(line.Text.Remove(at, old.Length).Insert(at, current));
                    steps.Add(new UpgradeStep(text, FormattableString.Invariant($"{app.Folder.Show(file)}:{line.Number}")));
                }
            }
        }

        return steps;
    }

    private static List<Line> LinesWith(string version, string file)
    {
        try
        {
            return LineCursor.Read(file, lines => LinesWith(Encoding.UTF8.GetBytes(version), lines));
        }
        catch (NoticesException)
        {
            return [];
        }
    }

    private static List<Line> LinesWith(ReadOnlySpan<byte> version, LineCursor lines)
    {
        var found = new List<Line>();
        var previous = new List<byte>();
        var beforePrevious = new List<byte>();
        for (var number = 1; lines.NextAsItIs(out var whole); number++)
        {
            var line = whole[Ascii.Trim(whole)];

            // Most lines of a compiled requirements.txt are these.
            if (line.StartsWith("--hash"u8))
            {
                continue;
            }

            if (line.Length <= LongestLine && line.IndexOf(version) >= 0)
            {
                found.Add(new Line(number, Encoding.UTF8.GetString(line), Encoding.UTF8.GetString([.. beforePrevious, .. previous])));
            }

            (previous, beforePrevious) = (beforePrevious, previous);
            previous.Clear();
            previous.AddRange(line);
        }

        return found;
    }

    /// <param name="Before">The two lines above it.</param>
    private sealed record Line(int Number, string Text, string Before);
}
