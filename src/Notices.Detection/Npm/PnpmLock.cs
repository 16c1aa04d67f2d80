using System.Text;

namespace Notices.Detection;

/// <summary>Reads <c>pnpm-lock.yaml</c>, versions 5 to 9.</summary>
internal static class PnpmLock
{
    public static NpmLock Parse(string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted) { Members = [] };
        var installed = new List<Mention>();
        var head = LineCursor.Read(path, lines => ReadHead(lines, file, wanted, installed));

        var direct = new HashSet<string>();
        foreach (var (keys, value) in Setting.ParseYaml(head, path))
        {
            var member = keys is ["importers", var importer and not ".", ..] ? importer : NpmLock.Root;
            var own = keys is ["importers", _, .. var rest] ? rest : keys;
            file.Members.Add(member);
            if (own is not ([_, _] or [_, _, "version"]) || !PackageJson.Sections.Contains(own[0]))
            {
                continue;
            }

            // An alias has its package before the version.
            var isAlias = value is not [>= '0' and <= '9', ..] && !value.Contains(':');
            var (package, version) = isAlias ? SplitId(value) : (own[1], value);
            var entry = file.Entry(own[1], package, WithoutPeers(version));
            file.AddFor(member, entry);
            direct.Add(Key(entry));
        }

        // Leave out the members' direct dependencies: pnpm does not hoist them, so no other member can load them.
        installed.FindAll(entry => !direct.Contains(Key(entry))).ForEach(file.AddElsewhere);
        return file;
    }

    private static string Key(Mention? entry) => $"{entry?.Package} {entry?.Versions}";

    /// <summary>Returns the YAML without its long lists of packages, of which only the headings are read.</summary>
    private static string ReadHead(LineCursor lines, NpmLock file, PackageNames wanted, List<Mention> installed)
    {
        var head = new PnpmHead(wanted);
        var isInList = false;
        while (lines.Next(out var line))
        {
            if (line[0] is not ((byte)' ' or (byte)'#'))
            {
                isInList = line.StartsWith("packages:"u8) || line.StartsWith("snapshots:"u8);
            }

            if (!isInList)
            {
                head.Add(line);
            }
            else if (line is [(byte)' ', (byte)' ', not (byte)' ', ..] && wanted.Npm(NameIn(line.TrimStart(" '\"/"u8))) is not null)
            {
                var (package, version) = SplitId(Encoding.UTF8.GetString(line).Split(':')[0].Trim(' ', '\'', '"'));
                if (file.Entry(package, package, WithoutPeers(version)) is { } entry)
                {
                    installed.Add(entry);
                }
            }
        }

        return head.ToString();
    }

    // "/name/1.0.0" in version 5, "/name@1.0.0" in 6, and "name@1.0.0" in 9.
    private static ReadOnlySpan<byte> NameIn(ReadOnlySpan<byte> id)
    {
        var start = id.StartsWith("@"u8) ? id.IndexOf((byte)'/') + 1 : 0;
        var length = id[start..].IndexOfAny((byte)'@', (byte)'/');
        return length < 0 ? id : id[..(start + length)];
    }

    public static (string Package, string Version) SplitId(string id)
    {
        var bare = id.TrimStart('/');
        var name = Encoding.UTF8.GetString(NameIn(Encoding.UTF8.GetBytes(bare)));
        return (name, bare[Math.Min(bare.Length, name.Length + 1)..]);
    }

    public static string WithoutPeers(string version) => version.Split('(', '_')[0];
}
