using System.Text;

namespace Notices.Detection;

/// <summary>One package in a <see cref="PackageGraph"/>, wanted or not.</summary>
/// <param name="place">Where its graph has it: a folder, or an id.</param>
/// <param name="file">The file that tells of it.</param>
internal sealed class PackageNode(string place, string file)
{
    public string Place { get; set; } = place;

    public string File => file;

    /// <summary>The name that it is published under.</summary>
    public string Name { get; set; } = "";

    public string? Version { get; set; }

    /// <summary>The full path of its folder if it is a package of the repository itself, and null otherwise.</summary>
    public string? Folder { get; set; }

    public List<(string Name, string Spec)> Needs { get; } = [];

    /// <summary>The names in <see cref="Needs"/> that are peer dependencies.</summary>
    public List<string> Peers { get; set; } = [];

    /// <summary>The packages in its own <c>node_modules</c>.</summary>
    public List<PackageNode> Holds { get; } = [];

    /// <summary>Reads an object like <c>package.json</c>, which is how npm's and Bun's lock files describe a package too.</summary>
    /// <param name="isLocal">Whether it is a package of the repository, for which <c>devDependencies</c> are installed too.</param>
    public PackageNode Read(JsonCursor json, bool isLocal)
    {
        foreach (var key in json.Members())
        {
            switch (Encoding.UTF8.GetString(key))
            {
                case "name":
                    Name = Encoding.UTF8.GetString(json.ReadText());
                    break;
                case "version":
                    Version = Encoding.UTF8.GetString(json.ReadText());
                    break;
                case "dependencies" or "optionalDependencies":
                case "devDependencies" when isLocal:
                    ReadNeeds(json);
                    break;
                case "peerDependencies":
                    ReadNeeds(json, arePeers: true);
                    break;
                case "resolved":
                    ReadLink(json.ReadText());
                    break;
                default:
                    json.SkipValue();
                    break;
            }
        }

        return this;
    }

    /// <summary>Reads an object of names and specs. A peer that is a dependency too counts as a dependency.</summary>
    public void ReadNeeds(JsonCursor json, bool arePeers = false)
    {
        foreach (var key in json.Members())
        {
            var name = Encoding.UTF8.GetString(key);
            if (!arePeers)
            {
                Peers.Remove(name);
            }
            else if (!Needs.Exists(need => need.Name == name))
            {
                Peers.Add(name);
            }

            Needs.Add((name, Encoding.UTF8.GetString(json.ReadText())));
        }
    }

    // For a link, "resolved" holds the target's folder in place of an address. The link then counts as depending on that folder.
    private void ReadLink(ReadOnlySpan<byte> resolved)
    {
        if (!resolved.IsEmpty && !resolved.Contains((byte)':'))
        {
            Needs.Add(("", $"link:{Encoding.UTF8.GetString(resolved)}"));
        }
    }
}
