using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Notices.Detection;

/// <summary>
/// Streams one file of a construct tree. It keeps each distinct construct once, with a few of its paths, so memory does not
/// grow with the tree. Only real nodes count: a <c>constructInfo</c> inside a resource's attributes is the user's data.
/// </summary>
internal sealed class TreeScanner(JsonCursor json, string source, bool keepsNodes)
{
    private const int LongestText = 1024;

    private readonly Dictionary<byte[], Kind> kinds = new(new BytesComparer());
    private readonly byte[] identity = new byte[(2 * LongestText) + 1];

    // The path of the open node at each depth. Older trees name a node's construct only after its children.
    private readonly List<byte[]> paths = [];

    private string lastVersionText = "";
    private Semver.SemVersion? lastVersion;

    /// <summary>Returns the file's subtrees by id. Their facts name <paramref name="source"/> as the place that they come from.</summary>
    /// <param name="keepsNodes">Whether to fill <see cref="TreePart.Nodes"/> too, which makes memory grow with the tree.</param>
    /// <exception cref="NoticesException">The file cannot be read or is not JSON.</exception>
    public static Dictionary<string, TreePart> Scan(string path, string source, bool keepsNodes = false) =>
        JsonCursor.Read(path, json => new TreeScanner(json, source, keepsNodes).ReadFile());

    private static int CopyStart(ReadOnlySpan<byte> text, Span<byte> target)
    {
        var length = Math.Min(text.Length, target.Length);
        text[..length].CopyTo(target);
        return length;
    }

    private Dictionary<string, TreePart> ReadFile()
    {
        var parts = new Dictionary<string, TreePart>();
        void ReadPart(string id)
        {
            var part = new TreePart();
            if (ReadNode(part, depth: 0))
            {
                parts[id] = part;
            }
        }

        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("tree"u8))
            {
                ReadPart(TreePart.Root);
            }
            else if (key.SequenceEqual("forest"u8))
            {
                foreach (var id in json.Members())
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

    private bool ReadNode(TreePart part, int depth)
    {
        if (!json.EnterObject())
        {
            return false;
        }

        if (depth == paths.Count)
        {
            paths.Add(new byte[LongestText]);
        }

        var pathLength = 0;
        Kind? kind = null;
        var hasResourceType = false;
        string? fileName = null;
        var treeId = TreePart.Root;
        while (json.NextKey(out var key))
        {
            if (key.SequenceEqual("path"u8))
            {
                pathLength = CopyStart(json.ReadText(), paths[depth]);
            }
            else if (key.SequenceEqual("children"u8))
            {
                foreach (var _ in json.Members())
                {
                    ReadNode(part, depth + 1);
                }
            }
            else if (key.SequenceEqual("constructInfo"u8))
            {
                kind = ReadConstruct();
            }
            else if (keepsNodes && key.SequenceEqual("attributes"u8))
            {
                hasResourceType = json.ReadMember("aws:cdk:cloudformation:type"u8) is not null;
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

        kind?.Count(part, paths[depth].AsSpan(0, pathLength));
        if (!string.IsNullOrEmpty(fileName))
        {
            part.Links.Add(new TreeLink(fileName, treeId));
        }

        if (keepsNodes)
        {
            var construct = kind?.Name ?? "";
            var isResource = hasResourceType || construct.EndsWith(".CfnResource", StringComparison.Ordinal);
            part.Nodes.Add(new TreeNode(Encoding.UTF8.GetString(paths[depth], 0, pathLength), construct, isResource));
        }

        return true;
    }

    // Name and version are copied side by side into one buffer. That is the key of the lookup, so a known construct allocates nothing.
    private Kind ReadConstruct()
    {
        var nameLength = 0;
        var versionLength = 0;
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("fqn"u8))
            {
                var text = json.ReadText();
                nameLength = text.Length <= LongestText ? CopyStart(text, identity.AsSpan(LongestText - text.Length)) : 0;
            }
            else if (key.SequenceEqual("version"u8))
            {
                versionLength = CopyStart(json.ReadText(), identity.AsSpan(LongestText + 1));
            }
            else
            {
                json.SkipValue();
            }
        }

        var both = identity.AsSpan(LongestText - nameLength, nameLength + 1 + versionLength);
        if (!kinds.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(both, out var kind))
        {
            kind = new Kind(ToFact(Encoding.UTF8.GetString(both[..nameLength]), Encoding.UTF8.GetString(both[(nameLength + 1)..])));
            kinds[both.ToArray()] = kind;
        }

        return kind;
    }

    private Fact? ToFact(string name, string version)
    {
        if (version != lastVersionText)
        {
            lastVersionText = version;
            lastVersion = Versions.TryParse(version, out var parsed) ? parsed : null;
        }

        return name.Length > 0 && lastVersion is not null ? new Fact(new ComponentName(name), lastVersion, source) : null;
    }

    /// <summary>One name and version, with its count in the part that is being read.</summary>
    /// <param name="construct">The construct's fact, or null if its name or version is not valid.</param>
    private sealed class Kind(Fact? construct)
    {
        private TreePart? current;
        private ConstructUses? uses;

        public string? Name => construct?.Name.Text;

        public void Count(TreePart part, ReadOnlySpan<byte> path)
        {
            if (construct is null)
            {
                return;
            }

            if (current != part || uses is null)
            {
                current = part;
                uses = new ConstructUses(construct);
                part.Constructs.Add(uses);
            }

            uses.Count++;
            if (uses.Paths.Count < ConstructUses.PathsKept && !path.IsEmpty)
            {
                uses.Paths.Add(SafeText.Line(Encoding.UTF8.GetString(path)));
            }
        }
    }

    private sealed class BytesComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? first, byte[]? second) => first.AsSpan().SequenceEqual(second);

        public bool Equals(ReadOnlySpan<byte> first, byte[] second) => first.SequenceEqual(second);

        public int GetHashCode(byte[] bytes) => GetHashCode(bytes.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> bytes)
        {
            // The processor's own checksum takes a quarter of the time of HashCode.
            uint hash = 0;
            foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            {
                hash = BitOperations.Crc32C(hash, word);
            }

            foreach (var rest in bytes[^(bytes.Length % sizeof(ulong))..])
            {
                hash = BitOperations.Crc32C(hash, rest);
            }

            return (int)hash;
        }

        public byte[] Create(ReadOnlySpan<byte> bytes) => bytes.ToArray();
    }
}
