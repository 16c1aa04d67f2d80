using System.Text.Json;
using Semver;

namespace Notices.Validator;

/// <param name="Kind"><c>class</c>, <c>enum</c> or <c>interface</c>.</param>
/// <param name="Base">The full name of a class's base class.</param>
internal sealed record JsiiType(string? Kind, string? Base);

/// <summary>The part of a package's <c>.jsii</c> file that tells constructs from other types.</summary>
/// <param name="Dependencies">Each jsii package that it needs, with the range that it takes.</param>
internal sealed record JsiiAssembly(
    string Name,
    SemVersion Version,
    IReadOnlyDictionary<string, string> Dependencies,
    IReadOnlyDictionary<string, JsiiType> Types
)
{
    /// <summary>Reads an npm tarball as a stream. Null for a package that is not made with jsii.</summary>
    /// <exception cref="NoticesException">The tarball or its <c>.jsii</c> is damaged.</exception>
    public static JsiiAssembly? FromTarball(Stream tarball, string source)
    {
        var stored = Tarball.ReadJson<Stored>(tarball, source, ".jsii");
        if (stored is { Schema: "jsii/file-redirect", Filename: { } target })
        {
            stored = Tarball.ReadJson<Stored>(tarball, source, target, stored.Compression == "gzip")
                ?? throw new NoticesException(Tarball.Damaged(source, $"its .jsii points at {target}, which is missing."));
        }

        return stored switch
        {
            null => null,
            { Name: { } name } when Versions.TryParse(stored.Version, out var version) => new JsiiAssembly(
                name,
                version,
                (stored.Dependencies ?? []).ToDictionary(dependency => dependency.Key, dependency => RangeOf(dependency.Value)),
                stored.Types ?? []
            ),
            _ => throw new NoticesException(Tarball.Damaged(source, "its .jsii has no name or version.")),
        };
    }

    // Early releases of jsii wrote an object.
    private static string RangeOf(JsonElement dependency) => dependency.Text() ?? dependency.Member("version").Text() ?? "*";

    private sealed record Stored(
        string? Schema,
        string? Filename,
        string? Compression,
        string? Name,
        string? Version,
        Dictionary<string, JsonElement>? Dependencies,
        Dictionary<string, JsiiType>? Types
    );
}
