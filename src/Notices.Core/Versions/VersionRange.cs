using Semver;

namespace Notices.Core;

/// <summary>An npm version range, with pre-releases included. One that does not parse holds no version.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class VersionRange
{
    // Parsing is lazy, since most of a feed's ranges are about things that the app does not have.
    private SemVersionRange? parsed;
    private volatile bool isParsed;

    /// <summary>Wraps a range as a feed gives it.</summary>
    public VersionRange(string text) => Text = text;

    /// <summary>The range as written.</summary>
    public string Text { get; }

    /// <summary>Whether the text is an npm range.</summary>
    public bool IsValid => Parsed is not null;

    /// <summary>The same versions as unbroken stretches, in ascending order.</summary>
    public IReadOnlyList<VersionInterval> Intervals => field ??= (Parsed ?? SemVersionRange.Empty).Select(VersionInterval.Of).ToArray();

    /// <summary>
    /// The releases that the range names after <c>&lt;</c>. An alpha version is given as the library's release of that number.
    /// </summary>
    internal SemVersion[] Bounds => field ??= FindBounds();

    // Two threads may both parse it, and get the same.
    private SemVersionRange? Parsed
    {
        get
        {
            if (!isParsed)
            {
                parsed = Parse();
                isParsed = true;
            }

            return parsed;
        }
    }

    /// <summary>Whether the version lies in the range.</summary>
    public bool Contains(SemVersion version) => Parsed?.Contains(version) ?? false;

    /// <summary>Whether some version lies in both ranges.</summary>
    public bool Overlaps(VersionRange other) => Intervals.Any(mine => other.Intervals.Any(theirs => mine.Intersect(theirs) is not null));

    /// <inheritdoc/>
    public override string ToString() => Text;

    // Only a bound that is written out counts: "^2.0.0" ends before 3.0.0 too, but does not show that 3.0.0 exists.
    private SemVersion[] FindBounds()
    {
        var written = Text.Replace(" ", "", StringComparison.Ordinal).Replace("<v", "<", StringComparison.Ordinal);
        bool IsNamed(SemVersion end) =>
            end.Prerelease is "" or "alpha.0" || (end.Prerelease == "0" && written.Contains($"<{end.Major}", StringComparison.Ordinal));

        var ends = Intervals.Where(interval => !interval.ToInclusive).Select(interval => interval.To).OfType<SemVersion>();
        return [.. ends.Where(IsNamed).Select(end => end.IsRelease ? end : end.WithoutPrerelease())];
    }

    private SemVersionRange? Parse()
    {
        if (Text.Length > Limits.RangeLength || LacksSpaceBeforeOperator(Text))
        {
            return null;
        }

        var branches = string.Join("||", Text.Split("||").Select(WithPrereleasesOfLowerEnd));
        return SemVersionRange.TryParseNpm(branches, includeAllPrerelease: true, out var range, maxLength: 2 * Limits.RangeLength)
            ? range
            : null;
    }

    // node-semver refuses ">=1.0.0<2.0.0". The Semver package would take it, and we would match what the stock CLI does not.
    private static bool LacksSpaceBeforeOperator(string text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] is '<' or '>' or '=' or '~' or '^' && (char.IsAsciiLetterOrDigit(text[i - 1]) || text[i - 1] == '*'))
            {
                return true;
            }
        }

        return false;
    }

    // In node-semver, "1.2.3 - 2" also takes the pre-releases of 1.2.3. The Semver package leaves them out.
    private static string WithPrereleasesOfLowerEnd(string branch)
    {
        var words = branch.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var low, "-", var high] || !SemVersion.TryParse(low, SemVersionStyles.AllowLowerV, out var version))
        {
            return branch;
        }

        return version.IsPrerelease ? branch : $"{version.WithoutMetadata()}-0 - {high}";
    }
}
