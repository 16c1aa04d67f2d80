using System.Diagnostics.CodeAnalysis;
using Semver;

namespace Notices.Core;

/// <summary>Reads single versions as people and tools write them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Versions
{
    /// <summary>Reads <c>2.150.0</c>, <c>v2.150.0</c> or <c>21</c>. Missing parts are zero, and build metadata is dropped.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out SemVersion? version)
    {
        version = SemVersion.TryParse(text, SemVersionStyles.Any, out var parsed, maxLength: 256) ? parsed.WithoutMetadata() : null;
        return version is not null;
    }

    /// <summary>Reads a version as <see cref="TryParse"/> does.</summary>
    /// <exception cref="NoticesException">It is not a version.</exception>
    public static SemVersion Parse(string text) =>
        TryParse(text, out var version) ? version : throw new NoticesException($"\"{text}\" is not a version, such as 2.150.0.");
}
