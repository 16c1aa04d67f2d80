using System.Text.Json;

namespace Notices.Detection;

/// <summary>A <c>cdk.json</c>, or the user's <c>~/.cdk.json</c>.</summary>
/// <param name="File">Its full path.</param>
/// <param name="Content">Null where it is missing or cannot be read.</param>
/// <param name="Fault">Why it cannot be read.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CdkSettings(string File, JsonElement? Content, string? Fault)
{
    /// <summary>Whether there is such a file, sound or not.</summary>
    public bool Exists => Content is not null || Fault is not null;

    /// <summary>Whether it has an <c>app</c>, or cannot be read and so may have one.</summary>
    internal bool MayNameApp => Fault is not null || Content.Member("app") is not null;

    /// <summary>Reads the file, if it is there.</summary>
    public static CdkSettings Read(string path)
    {
        try
        {
            return new CdkSettings(path, JsonFile.Read(path)?.Root, null);
        }
        catch (NoticesException e)
        {
            return new CdkSettings(path, null, e.Message);
        }
    }
}
