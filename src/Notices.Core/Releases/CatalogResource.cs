using System.Text;
using System.Text.Json;

namespace Notices.Core;

/// <summary>The bytes of the built-in catalog, where they lie in the program.</summary>
internal static class CatalogResource
{
    private static readonly UnmanagedMemoryStream Resource = (UnmanagedMemoryStream)
        typeof(CatalogResource).Assembly.GetManifestResourceStream("catalog.json")!;

    // Nothing reads from the stream, so its position stays at the start.
    public static unsafe ReadOnlySpan<byte> Bytes => new(Resource.PositionPointer, (int)Resource.Length);

    /// <summary>Where a package's entry starts; -1 where there is none.</summary>
    public static int StartOfPackage(string name)
    {
        var key = Encoding.UTF8.GetBytes($"\n    \"{name}\": {{");
        var at = Bytes.IndexOf(key);
        return at < 0 ? -1 : at + key.Length - 1;
    }

    /// <summary>Where the object of subclasses starts. It stands last, and each page that a search passes costs a fault.</summary>
    public static int StartOfSubclasses()
    {
        var key = "\n  \"subclasses\": "u8;
        return Bytes.LastIndexOf(key) + key.Length;
    }

    /// <summary>Reads the list of strings whose opening bracket the reader stands on.</summary>
    public static List<string> ReadList(ref Utf8JsonReader reader)
    {
        var items = new List<string>();
        while (reader.Read() && reader.TokenType == JsonTokenType.String)
        {
            items.Add(reader.GetString()!);
        }

        return items;
    }

    /// <summary>Reads the object of strings whose opening brace the reader stands on.</summary>
    public static Dictionary<string, string> ReadMap(ref Utf8JsonReader reader)
    {
        var members = new Dictionary<string, string>();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader.GetString()!;
            reader.Read();
            members[key] = reader.GetString()!;
        }

        return members;
    }
}
