using System.Text.Encodings.Web;
using System.Text.Json;
using Semver;

namespace Notices.Validator;

/// <summary><c>catalog.json</c>: sorted, with one fact on a line and no dates, so that a refresh changes only what is new.</summary>
public static class CatalogFormat
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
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
        if (root.Member("version").PositiveInteger() is > Version and var later)
        {
            throw new NoticesException(
                $"{source}: is a catalog of version {later}, and this release reads version {Version}. Upgrade notices-admin."
            );
        }

        try
        {
            var stored = root.Deserialize<StoredCatalog>(Options) ?? throw new JsonException();
            return new Catalog(
                stored.Packages.ToDictionary(package => package.Key, package => ToEntry(package.Value ?? throw new JsonException()))
            );
        }
        catch (Exception e) when (e is JsonException or FormatException or ArgumentException)
        {
            throw new NoticesException(
                $"{source}: not a catalog, or a damaged one. Restore it, or delete it and run notices-admin catalog add.",
                e
            );
        }
    }

    public static byte[] Write(Catalog catalog) =>
        [.. JsonSerializer.SerializeToUtf8Bytes(new StoredCatalog(Version, Sorted(catalog.Entries, ToStored)), Options), (byte)'\n'];

    private static PackageEntry ToEntry(StoredPackage stored)
    {
        List<SemVersion> Parsed(string[] versions) =>
            [.. versions.Select(text => SemVersion.Parse(text)).Order(SemVersion.SortOrderComparer)];
        var ranges = stored.Constructs.Values.Distinct().ToDictionary(text => text, text => new VersionRange(text));
        return new PackageEntry(
            Parsed(stored.Releases),
            Parsed(stored.Read),
            stored.Constructs.ToDictionary(c => c.Key, c => ranges[c.Value]),
            stored.Classes.ToHashSet(),
            stored.Enums.ToHashSet()
        );
    }

    private static StoredPackage? ToStored(PackageEntry entry) =>
        new(
            [.. entry.Releases.Select(version => version.ToString())],
            [.. entry.Read.Select(version => version.ToString())],
            Sorted(entry.Constructs, range => range.Text),
            [.. entry.Classes.Order(StringComparer.Ordinal)],
            [.. entry.Enums.Order(StringComparer.Ordinal)]
        );

    private static OrderedDictionary<string, TStored> Sorted<T, TStored>(IReadOnlyDictionary<string, T> items, Func<T, TStored> store) =>
        new(items.OrderBy(item => item.Key, StringComparer.Ordinal).Select(item => KeyValuePair.Create(item.Key, store(item.Value))));

    private sealed record StoredCatalog(int Version, OrderedDictionary<string, StoredPackage?> Packages);

    private sealed record StoredPackage(
        string[] Releases,
        string[] Read,
        OrderedDictionary<string, string> Constructs,
        string[] Classes,
        string[] Enums
    );
}
