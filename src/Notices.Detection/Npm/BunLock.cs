using System.Text;

namespace Notices.Detection;

/// <summary><c>bun.lock</c>.</summary>
internal static class BunLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json => Parse(json, path, wanted));

    private static NpmLock Parse(JsonCursor json, string path, PackageNames wanted)
    {
        json.AllowsTrailingCommas = true;
        var file = new NpmLock(path, wanted) { Members = [] };
        var membersByName = new Dictionary<string, string>();
        var entries = new List<(string Parent, Mention Entry)>();
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("workspaces"u8))
            {
                ReadMembers(json, file.Members, membersByName);
            }
            else if (key.SequenceEqual("packages"u8))
            {
                ReadPackages(json, file, wanted, entries);
            }
            else
            {
                json.SkipValue();
            }
        }

        membersByName[""] = NpmLock.Root;
        foreach (var (parent, entry) in entries)
        {
            if (membersByName.TryGetValue(parent, out var member))
            {
                file.AddFor(member, entry);
            }
            else
            {
                file.AddElsewhere(entry);
            }
        }

        return file;
    }

    private static void ReadMembers(JsonCursor json, HashSet<string> members, Dictionary<string, string> byName)
    {
        foreach (var key in json.Members())
        {
            var member = Encoding.UTF8.GetString(key);
            members.Add(member);
            byName[json.ReadMember("name"u8) ?? member] = member;
        }
    }

    // A key is the name that a package is installed under, after those of what holds it: "infra/@aws-cdk/core".
    private static void ReadPackages(JsonCursor json, NpmLock file, PackageNames wanted, List<(string Parent, Mention Entry)> entries)
    {
        var keptKey = new List<byte>();
        foreach (var key in json.Members())
        {
            keptKey.Clear();
            keptKey.AddRange(key);
            if (WantedId(json, wanted) is not { } id)
            {
                continue;
            }

            var parts = Encoding.UTF8.GetString([.. keptKey]).Split('/');
            var nameParts = parts is [.., ['@', ..], _] ? 2 : 1;
            var (package, version) = NpmSpec.Split(id);
            if (file.Entry(string.Join('/', parts[^nameParts..]), package, version) is { } entry)
            {
                entries.Add((string.Join('/', parts[..^nameParts]), entry));
            }
        }
    }

    /// <summary>An entry is a list that starts with <c>package@version</c>. Null where that package is not wanted.</summary>
    private static string? WantedId(JsonCursor json, PackageNames wanted)
    {
        if (!json.EnterList() || !json.NextItem())
        {
            return null;
        }

        var first = json.ReadText();
        var isWanted = wanted.Npm(NpmSpec.NameIn(first)) is not null || wanted.Npm(first) is not null;
        var id = isWanted ? Encoding.UTF8.GetString(first) : null;
        while (json.NextItem())
        {
            json.SkipValue();
        }

        return id;
    }
}
