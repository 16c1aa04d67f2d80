using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Semver;

namespace Notices.Validator;

/// <summary>
/// <c>catalog.json</c>: sorted, with one fact on a line and no dates, so that a refresh changes only what is new.
/// Core's <c>BuiltInCatalog</c> finds its parts by their indentation and order.
/// </summary>
public static class CatalogFormat
{
    private const int Version = 3;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The catalog of this release of the tools.</summary>
    public static Catalog BuiltIn()
    {
        var content = new MemoryStream();
        using var resource = typeof(CatalogFormat).Assembly.GetManifestResourceStream("catalog.json")!;
        resource.CopyTo(content);
        return Read(content.ToArray(), "the built-in catalog");
    }

    /// <exception cref="NoticesException">The content is not a catalog that this release can read.</exception>
    public static Catalog Read(ReadOnlyMemory<byte> content, string source)
    {
        var root = LenientJson.Parse(content, source);
        var declared = root.Member("version").PositiveInteger();
        if (declared > Version)
        {
            throw new NoticesException(
                $"{source}: is a catalog of version {declared}, and this release reads version {Version}. Upgrade notices-admin."
            );
        }

        try
        {
            var stored = root.Deserialize<StoredCatalog>(Options) ?? throw new JsonException();
            var entries = stored.Packages.ToDictionary(
                package => package.Key,
                package => ToEntry(package.Value ?? throw new JsonException())
            );
            var inheritances = (stored.Subclasses ?? []).SelectMany(parent =>
                parent.Value.Select(name => new Inheritance(name, parent.Key))
            );
            return new Catalog(entries).With(inheritances);
        }
        catch (Exception e) when (e is JsonException or FormatException or ArgumentException)
        {
            throw new NoticesException(
                $"{source}: not a catalog, or a damaged one. Restore it, or delete it and run notices-admin catalog add.",
                e
            );
        }
    }

    public static byte[] Write(Catalog catalog)
    {
        var byBase = catalog.Inheritances.GroupBy(step => step.Base, step => step.Subclass).ToDictionary(group => group.Key);
        var subclasses = Sorted(byBase, names => names.Order(StringComparer.Ordinal).ToArray());
        var stored = new StoredCatalog(Version, Sorted(catalog.Entries, ToStored), subclasses);
        return [.. JsonSerializer.SerializeToUtf8Bytes(stored, Options), (byte)'\n'];
    }

    private static PackageEntry ToEntry(StoredPackage stored)
    {
        List<SemVersion> Parsed(string[] versions) =>
            [.. versions.Select(text => SemVersion.Parse(text)).Order(SemVersion.SortOrderComparer)];
        var ranges = stored.Constructs.Values.Distinct().ToDictionary(text => text, text => new VersionRange(text));
        return new PackageEntry(
            Parsed(stored.Releases),
            Parsed(stored.Read),
            stored.Constructs.ToDictionary(construct => construct.Key, construct => ranges[construct.Value]),
            stored.Classes.ToHashSet(),
            stored.Enums.ToHashSet()
        )
        {
            Deprecated = Parsed(stored.Deprecated ?? []),
            NeedsCli = (stored.NeedsCli ?? []).ToDictionary(pair => SemVersion.Parse(pair.Key), pair => SemVersion.Parse(pair.Value)),
            NeedsConstructs = (stored.NeedsConstructs ?? []).ToDictionary(
                pair => SemVersion.Parse(pair.Key),
                pair => new VersionRange(pair.Value ?? throw new JsonException())
            ),
        };
    }

    private static StoredPackage? ToStored(PackageEntry entry)
    {
        static string[] Texts(IEnumerable<SemVersion> versions) => [.. versions.Select(version => version.ToString())];
        return new StoredPackage
        {
            Releases = Texts(entry.Releases),
            Deprecated = entry.Deprecated.Count > 0 ? Texts([.. entry.Deprecated.Order(SemVersion.SortOrderComparer)]) : null,
            NeedsCli = ByRelease(entry.NeedsCli),
            NeedsConstructs = ByRelease(entry.NeedsConstructs),
            Read = Texts(entry.Read),
            Constructs = Sorted(entry.Constructs, range => range.Text),
            Classes = [.. entry.Classes.Order(StringComparer.Ordinal)],
            Enums = [.. entry.Enums.Order(StringComparer.Ordinal)],
        };
    }

    private static OrderedDictionary<string, string>? ByRelease<T>(IReadOnlyDictionary<SemVersion, T> needs)
    {
        var ascending = needs.OrderBy(need => need.Key, SemVersion.SortOrderComparer);
        return needs.Count == 0 ? null : new(ascending.Select(need => KeyValuePair.Create($"{need.Key}", $"{need.Value}")));
    }

    private static OrderedDictionary<string, TStored> Sorted<T, TStored>(IReadOnlyDictionary<string, T> items, Func<T, TStored> store) =>
        new(items.OrderBy(item => item.Key, StringComparer.Ordinal).Select(item => KeyValuePair.Create(item.Key, store(item.Value))));

    private sealed record StoredCatalog(
        int Version,
        OrderedDictionary<string, StoredPackage?> Packages,
        OrderedDictionary<string, string[]>? Subclasses = null
    );

    private sealed record StoredPackage
    {
        public required string[] Releases { get; init; }

        public string[]? Deprecated { get; init; }

        public OrderedDictionary<string, string>? NeedsCli { get; init; }

        public OrderedDictionary<string, string>? NeedsConstructs { get; init; }

        public required string[] Read { get; init; }

        public required OrderedDictionary<string, string> Constructs { get; init; }

        public required string[] Classes { get; init; }

        public required string[] Enums { get; init; }
    }
}
