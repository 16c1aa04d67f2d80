using Semver;

namespace Notices.Validator;

/// <summary>What the catalog knows of one npm package. Types are named without the package: <c>aws_s3.Bucket</c>.</summary>
/// <param name="Releases">In ascending order.</param>
/// <param name="Read">The releases whose types have been read, in ascending order.</param>
/// <param name="Constructs">Each construct, with the versions that may have it: all but those beyond a release that was read and lacked it.</param>
/// <param name="Classes">The classes that are no constructs.</param>
public sealed record PackageEntry(
    IReadOnlyList<SemVersion> Releases,
    IReadOnlyList<SemVersion> Read,
    IReadOnlyDictionary<string, VersionRange> Constructs,
    IReadOnlySet<string> Classes,
    IReadOnlySet<string> Enums
)
{
    public static PackageEntry Empty { get; } =
        new([], [], new Dictionary<string, VersionRange>(), new HashSet<string>(), new HashSet<string>());

    /// <summary>The releases that npm warns of, in ascending order.</summary>
    public IReadOnlyList<SemVersion> Deprecated { get; init; } = [];

    /// <summary>For each release of the library, the first CLI that is known to read what it writes.</summary>
    public IReadOnlyDictionary<SemVersion, SemVersion> NeedsCli { get; init; } = new Dictionary<SemVersion, SemVersion>();

    /// <summary>The library's peer range of <c>constructs</c>, at each release where it changes.</summary>
    public IReadOnlyDictionary<SemVersion, VersionRange> NeedsConstructs { get; init; } = new Dictionary<SemVersion, VersionRange>();

    /// <summary>Adds releases. One that the registry has dropped stays, since people still have it.</summary>
    public PackageEntry WithReleases(IEnumerable<SemVersion> releases) => this with { Releases = Sorted(Releases.Concat(releases)) };

    /// <summary>Adds the types of one release.</summary>
    internal PackageEntry WithTypes(SemVersion release, ILookup<TypeKind, string> types)
    {
        var read = Sorted(Read.Append(release));
        var added = types[TypeKind.Construct].ToHashSet();

        VersionRange Lifetime(string construct)
        {
            bool Has(SemVersion version) =>
                (version == release && added.Contains(construct))
                || (Read.Contains(version) && Constructs.GetValueOrDefault(construct)?.Contains(version) == true);
            var first = read.FindIndex(Has);
            var last = read.FindLastIndex(Has);
            var lower = first > 0 ? $">{read[first - 1]}" : "";
            var upper = last >= 0 && last < read.Count - 1 ? $"<{read[last + 1]}" : "";
            var bounds = $"{lower} {upper}".Trim();
            return new VersionRange(bounds.Length == 0 ? "*" : bounds);
        }

        var constructs = Constructs.Keys.Union(added).ToDictionary(name => name, Lifetime);
        HashSet<string> Others(IEnumerable<string> known, TypeKind kind) =>
            [.. known.Concat(types[kind]).Where(name => !constructs.ContainsKey(name))];
        return this with
        {
            Releases = Sorted(Releases.Append(release)),
            Read = read,
            Constructs = constructs,
            Classes = Others(Classes, TypeKind.Class),
            Enums = Others(Enums, TypeKind.Enum),
        };
    }

    private static List<SemVersion> Sorted(IEnumerable<SemVersion> versions) =>
        [.. versions.Distinct().Order(SemVersion.SortOrderComparer)];
}

internal enum TypeKind
{
    Construct,
    Class,
    Enum,
}
