using System.Text;

namespace Notices.Detection;

/// <summary><c>bun.lock</c>.</summary>
internal static class BunLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            json.AllowsTrailingCommas = true;
            var file = new NpmLock(path, wanted) { Members = [] };
            var membersByName = new Dictionary<string, string>();
            var entries = new List<(string Parent, Mention Entry)>();
            for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
            {
                if (key.SequenceEqual("workspaces"u8))
                {
                    ReadMembers(json, file.Members, membersByName);
                }
                else if (key.SequenceEqual("packages"u8))
                {
                    ReadPackages(json, file, entries);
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
        });

    private static void ReadMembers(JsonCursor json, HashSet<string> members, Dictionary<string, string> byName)
    {
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            var member = Encoding.UTF8.GetString(key);
            members.Add(member);
            byName[json.ReadMember("name"u8) ?? member] = member;
        }
    }

    // A key is the name that a package is installed under, after those of what holds it: "infra/@aws-cdk/core".
    private static void ReadPackages(JsonCursor json, NpmLock file, List<(string Parent, Mention Entry)> entries)
    {
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            var parts = Encoding.UTF8.GetString(key).Split('/');
            var nameParts = parts is [.., ['@', ..], _] ? 2 : 1;
            var (package, version) = NpmSpec.Split(FirstItem(json));
            if (file.Entry(string.Join('/', parts[^nameParts..]), package, version) is { } entry)
            {
                entries.Add((string.Join('/', parts[..^nameParts]), entry));
            }
        }
    }

    private static string FirstItem(JsonCursor json)
    {
        string? first = null;
        for (var inside = json.EnterList(); inside && json.NextItem(); )
        {
            var text = json.ReadText();
            first ??= Encoding.UTF8.GetString(text);
        }

        return first ?? "";
    }
}
