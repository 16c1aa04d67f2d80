using System.Text;

namespace Notices.Detection;

/// <summary>
/// Streams one file of a construct tree. It keeps each distinct construct once, so memory does not grow with the tree.
/// Only real nodes count: a <c>constructInfo</c> inside a resource's attributes is the user's data.
/// </summary>
internal sealed class TreeScanner(JsonCursor json, string source)
{
    private const int LongestName = 1024;

    private readonly Dictionary<string, Fact?> known = [];
    private readonly char[] construct = new char[(2 * LongestName) + 1];

    /// <summary>The file's subtrees by id. <paramref name="source"/> is what their facts say that they were read from.</summary>
    /// <exception cref="NoticesException">The file cannot be read or is not JSON.</exception>
    public static Dictionary<string, TreePart> Scan(string path, string source) =>
        JsonCursor.Read(path, json => new TreeScanner(json, source).ReadFile());

    private Dictionary<string, TreePart> ReadFile()
    {
        var parts = new Dictionary<string, TreePart>();
        void ReadPart(string id)
        {
            var part = new TreePart();
            if (ReadNode(part))
            {
                parts[id] = part;
            }
        }

        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            if (key.SequenceEqual("tree"u8))
            {
                ReadPart(TreePart.Root);
            }
            else if (key.SequenceEqual("forest"u8))
            {
                for (var inForest = json.EnterObject(); inForest && json.NextKey(out var id); )
                {
                    ReadPart(Encoding.UTF8.GetString(id));
                }
            }
            else
            {
                json.SkipValue();
            }
        }

        json.ExpectEnd();
        return parts;
    }

    private bool ReadNode(TreePart part)
    {
        if (!json.EnterObject())
        {
            return false;
        }

        var (fileName, treeId) = ((string?)null, TreePart.Root);
        while (json.NextKey(out var key))
        {
            if (key.SequenceEqual("children"u8))
            {
                for (var inside = json.EnterObject(); inside && json.NextKey(out _); )
                {
                    ReadNode(part);
                }
            }
            else if (key.SequenceEqual("constructInfo"u8))
            {
                if (ReadConstruct() is { } fact)
                {
                    part.Constructs.Add(fact);
                }
            }
            else if (key.SequenceEqual("fileName"u8))
            {
                fileName = Encoding.UTF8.GetString(json.ReadText());
            }
            else if (key.SequenceEqual("treeId"u8))
            {
                treeId = Encoding.UTF8.GetString(json.ReadText());
            }
            else
            {
                json.SkipValue();
            }
        }

        if (!string.IsNullOrEmpty(fileName))
        {
            part.Links.Add(new TreeLink(fileName, treeId));
        }

        return true;
    }

    // The name ends where the version starts, so that the two are looked up in place and a known construct allocates nothing.
    private Fact? ReadConstruct()
    {
        var (nameLength, versionLength) = (0, 0);
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            if (key.SequenceEqual("fqn"u8))
            {
                var text = json.ReadText();
                nameLength = text.Length <= LongestName ? Encoding.UTF8.GetCharCount(text) : 0;
                Encoding.UTF8.TryGetChars(text, construct.AsSpan(LongestName - nameLength, nameLength), out _);
            }
            else if (key.SequenceEqual("version"u8))
            {
                Encoding.UTF8.TryGetChars(json.ReadText(), construct.AsSpan(LongestName + 1), out versionLength);
            }
            else
            {
                json.SkipValue();
            }
        }

        var both = construct.AsSpan(LongestName - nameLength, nameLength + 1 + versionLength);
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(both, out var fact))
        {
            known[both.ToString()] = fact =
                nameLength > 0 && Versions.TryParse(both[(nameLength + 1)..].ToString(), out var version)
                    ? new Fact(new ComponentName(both[..nameLength].ToString()), version, source)
                    : null;
        }

        return fact;
    }
}
