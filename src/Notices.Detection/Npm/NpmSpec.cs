using Semver;

namespace Notices.Detection;

/// <summary>Reads npm's specs, the values in a list of dependencies: ranges, aliases, tags, paths and addresses.</summary>
internal static class NpmSpec
{
    private const string AliasPrefix = "npm:";

    /// <summary>The versions of a range. A tag, a path or an address may be any.</summary>
    public static VersionSet Range(string? text)
    {
        if (Exact(text) is { } version)
        {
            return VersionSet.Of(version);
        }

        if (text is not { Length: <= Limits.RangeLength } || !SemVersionRange.TryParseNpm(text, out var range) || range.Count == 0)
        {
            return VersionSet.Any;
        }

        return VersionSet.Union(range.Select(part => VersionSet.Between(part.Start, part.StartInclusive, part.End, part.EndInclusive)));
    }

    /// <summary>Parses a whole version. Returns null for a range, even one such as "2" or "2.150".</summary>
    public static SemVersion? Exact(string? text) =>
        SemVersion.TryParse(text?.Trim(), SemVersionStyles.AllowV, out var version, maxLength: 256) ? version.WithoutMetadata() : null;

    /// <summary>Splits <c>name@rest</c>, where the name may have a scope.</summary>
    public static (string Name, string After) Split(string text)
    {
        var at = text.Length > 1 ? text.IndexOf('@', 1) : -1;
        return at < 0 ? (text, "") : (text[..at], text[(at + 1)..]);
    }

    /// <summary>The name in <c>name@rest</c>; empty where there is no rest.</summary>
    public static ReadOnlySpan<byte> NameIn(ReadOnlySpan<byte> text) =>
        text.Length < 2 ? default : text[..(text[1..].IndexOf((byte)'@') + 1)];

    /// <summary>The package and range behind a dependency, which may be an alias: <c>npm:aws-cdk-lib@2.1.0</c>.</summary>
    public static (string Name, string Range) Target(string name, string spec)
    {
        if (!spec.StartsWith(AliasPrefix, StringComparison.Ordinal))
        {
            return (name, spec);
        }

        // Yarn also puts "npm:" before a plain range.
        var target = spec[AliasPrefix.Length..];
        var isAlias =
            target is ['@' or (>= 'a' and <= 'z'), ..] && (target.LastIndexOf('@') > 0 || target.Contains('-') || target == "cdk");
        return isAlias ? Split(target) : (name, target);
    }

    /// <summary>What a dependency says of a wanted package; null where it is about another.</summary>
    public static Mention? ToMention(string name, string spec, string file, PackageNames wanted)
    {
        var (target, range) = Target(name, spec);
        if (wanted.Npm(target) is { } package)
        {
            return new Mention(package, Range(range), file) { Name = name, Declaration = new Declaration(target, range) };
        }

        // An alias that installs a fork under a wanted name may be any version, since the fork's numbers are its own.
        return wanted.Npm(name) is { } replaced
            ? new Mention(replaced, VersionSet.Any, file) { Name = name, Declaration = new Declaration(name, spec) }
            : null;
    }

    /// <summary>
    /// Returns a range in the same style that starts at the version. A range in another style is kept if it allows the version.
    /// Returns null for a tag, a path or an address.
    /// </summary>
    public static string? MovedTo(string range, SemVersion version)
    {
        var written = range.Trim();
        var prefix = written[..(written.Length - written.TrimStart('^', '~', '>', '=', ' ').Length)];
        var rest = written[prefix.Length..];
        if (prefix.Trim() is "" or "=" ? Exact(rest) is not null : prefix.Trim() is "^" or "~" or ">=" && Versions.TryParse(rest, out _))
        {
            return $"{prefix.Trim()}{version}";
        }

        if (written.Length > Limits.RangeLength || !SemVersionRange.TryParseNpm(written, out var allowed))
        {
            return null;
        }

        // Any other range is like "2.150.x" or has an upper bound. It was meant to stay on one minor version, as a tilde does.
        return allowed.Contains(version) ? written : $"~{version}";
    }
}
