using System.Text;

namespace Notices.Detection;

/// <summary><c>pnpm-lock.yaml</c>, versions 5 to 9.</summary>
internal static class PnpmLock
{
    public static NpmLock Parse(string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted) { Members = [] };
        var installed = new List<Mention>();
        var broughtIn = new HashSet<string>();
        var head = LineCursor.Read(path, lines => ReadHead(lines, file, wanted, installed, broughtIn));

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

            if (value.Split(':', 2) is ["link", var target])
            {
                var folder = Path.GetDirectoryName(path)!;
                file.Links.TryAdd(member, []);
                file.Links[member].Add(Paths.Between(folder, Paths.Resolve($"./{member}/{target}", folder)));
            }

            // An alias has its package before the version.
            var isAlias = value is not [>= '0' and <= '9', ..] && !value.Contains(':');
            var (package, version) = isAlias ? SplitId(value) : (own[1], value);
            var entry = file.Entry(own[1], package, WithoutPeers(version));
            file.AddFor(member, entry);
            direct.Add(Key(entry));
        }

        // pnpm hoists nothing into a member's reach, so what one member asks for is not another's, unless a package needs it too.
        direct.ExceptWith(broughtIn);
        installed.FindAll(entry => !direct.Contains(Key(entry))).ForEach(file.AddElsewhere);
        return file;
    }

    private static string Key(Mention? entry) => $"{entry?.Package} {entry?.Versions}";

    /// <summary>Returns the YAML without its long lists of packages, of which only the headings and the dependencies are read.</summary>
    private static string ReadHead(LineCursor lines, NpmLock file, PackageNames wanted, List<Mention> installed, HashSet<string> broughtIn)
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
            else if (WantedDependency(line, wanted) is { } dependency)
            {
                var version = Encoding.UTF8.GetString(line[(line.IndexOf((byte)':') + 1)..]).Trim(' ', '\'', '"');
                broughtIn.Add(Key(file.Entry(dependency, dependency, WithoutPeers(version))));
            }
        }

        return head.ToString();
    }

    /// <summary>The name on a line "name: version" among a package's dependencies, if it is a wanted one.</summary>
    private static string? WantedDependency(ReadOnlySpan<byte> line, PackageNames wanted)
    {
        var colon = line.StartsWith("      "u8) ? line.IndexOf((byte)':') : -1;
        return colon < 0 ? null : wanted.Npm(line[..colon].Trim(" '\""u8));
    }

    // "/name/1.0.0" in version 5, "/name@1.0.0" in 6, and "name@1.0.0" in 9.
    private static ReadOnlySpan<byte> NameIn(ReadOnlySpan<byte> id)
    {
        var start = id.StartsWith("@"u8) ? id.IndexOf((byte)'/') + 1 : 0;
        var length = id[start..].IndexOfAny((byte)'@', (byte)'/');
        return length < 0 ? id : id[..(start + length)];
    }

    private static (string Package, string Version) SplitId(string id)
    {
        var bare = id.TrimStart('/');
        var name = Encoding.UTF8.GetString(NameIn(Encoding.UTF8.GetBytes(bare)));
        return (name, bare[Math.Min(bare.Length, name.Length + 1)..]);
    }

    private static string WithoutPeers(string version) => version.Split('(', '_')[0];
}
