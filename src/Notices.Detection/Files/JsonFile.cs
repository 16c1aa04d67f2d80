using System.Text;
using System.Text.Json;

namespace Notices.Detection;

/// <summary>A user's JSON file that holds an object.</summary>
internal sealed record JsonFile(Utf8Text Text, JsonElement Root)
{
    /// <summary>The largest settings or lock file that is read.</summary>
    public const int Limit = 64 << 20;

    /// <summary>Null where there is no such file. An empty file counts as an empty object.</summary>
    /// <exception cref="NoticesException">The file cannot be read or parsed.</exception>
    public static JsonFile? Read(string path) => Path.Exists(path) ? Parse(RegularFile.Read(path, Limit), path) : null;

    public static JsonFile Parse(ReadOnlyMemory<byte> content, string path)
    {
        var text = Utf8Text.Decode(content, path);
        var trimmed = text.Bytes.Span[Ascii.Trim(text.Bytes.Span)];
        if (trimmed.IsEmpty)
        {
            text = Utf8Text.Decode("{}\n"u8.ToArray(), path);
        }

        var root = LenientJson.Parse(text.Bytes, path);
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new NoticesException($"{path}: holds no JSON object.");
        }

        return new JsonFile(text, root);
    }
}
