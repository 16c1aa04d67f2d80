using System.Text;

namespace Notices.Detection;

/// <summary>All packages of <c>deno.lock</c>. An id is <c>name@version</c>, then <c>_name@version</c> for each peer.</summary>
internal sealed class DenoGraph
{
    private readonly Dictionary<string, string> specifiers = [];
    private readonly JsonCursor json;
    private readonly LockGraph graph;
    private bool hasLists = true;

    private DenoGraph(JsonCursor json, string path, string root)
    {
        this.json = json;
        graph = new LockGraph(path, root, (name, spec) => [specifiers.GetValueOrDefault($"{name}@{spec}") ?? $"{name}@{spec}"]);
        ReadSections(section: "");
    }

    public static LockGraph Read(string path, string root) => JsonCursor.Read(path, json => new DenoGraph(json, path, root).graph);

    private void ReadSections(string section)
    {
        foreach (var key in json.Members())
        {
            var id = Encoding.UTF8.GetString(key);
            switch (id)
            {
                case "version":
                    hasLists = json.ReadText() is not [(byte)'2' or (byte)'3'];
                    break;
                case "specifiers":
                    ReadSpecifiers();
                    break;
                case "npm" or "jsr" or "packages":
                    ReadSections(id);
                    break;
                case "workspace":
                    ReadEntry(graph.Member(graph.Root));
                    break;
                case var _ when NpmSpec.Split(id) is (var name, [_, ..] version):
                    var node = graph.At(id, name);
                    node.Version = version.Split('_')[0];
                    ReadEntry(node, isList: hasLists || section == "jsr");
                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }
    }

    // A specifier maps a request to a package's id. From version 4 of the format on, that id lacks the name.
    private void ReadSpecifiers()
    {
        foreach (var key in json.Members())
        {
            var request = WithoutRegistry(key);
            var name = NpmSpec.Split(request).Name;
            var resolved = WithoutRegistry(json.ReadText());
            specifiers[request] = resolved.StartsWith($"{name}@", StringComparison.Ordinal) ? resolved : $"{name}@{resolved}";
        }
    }

    private void ReadEntry(PackageNode node, bool isList = true)
    {
        foreach (var key in json.Members())
        {
            switch (Encoding.UTF8.GetString(key))
            {
                case "dependencies" or "optionalDependencies":
                    ReadNeeds(node, isList);
                    break;
                case "packageJson":
                    ReadEntry(node);
                    break;
                case "members":
                    foreach (var member in json.Members())
                    {
                        ReadEntry(graph.MemberAt(Encoding.UTF8.GetString(member)));
                    }

                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }
    }

    // Before version 4, an npm package has an object of ids in place of a list.
    private void ReadNeeds(PackageNode node, bool isList)
    {
        var isEntered = isList ? json.EnterList() : json.EnterObject();
        while (isEntered && (isList ? json.NextItem() : json.NextKey(out _)))
        {
            AddNeed(node, WithoutRegistry(json.ReadText()));
        }
    }

    // The file gives a dependency as a bare name, an id or a request. It is a peer if the package's own id names it.
    private static void AddNeed(PackageNode node, string text)
    {
        var (name, spec) = NpmSpec.Split(text);
        node.Needs.Add((name, spec));
        if (node.Place.Contains($"_{name.Replace('/', '+')}@", StringComparison.Ordinal))
        {
            node.Peers.Add(name);
        }
    }

    // Drops "npm:", "jsr:" or "alias@npm:".
    private static string WithoutRegistry(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(text).Split(':', 2)[^1];
}
