using System.Text;

namespace Notices.Detection;

/// <summary>
/// Reads <c>uv.lock</c>, <c>poetry.lock</c>, <c>pdm.lock</c> and <c>pylock.toml</c>, which all have a table for each package.
/// </summary>
internal static class TomlLock
{
    public static IEnumerable<Mention> Read(string path, PackageNames wanted)
    {
        var packages = LineCursor.Read(path, lines => Scan(lines, wanted)) ?? Parse(path);
        foreach (var (name, version) in packages)
        {
            if (wanted.PyPi(name) is { } package)
            {
                yield return Mention.Exact(package, Pep440.Version(version), path);
            }
        }
    }

    /// <summary>
    /// Scans the lines quickly. Returns null if the file is not laid out as the tools write it, and so needs the full parser.
    /// </summary>
    private static List<(string Name, string Version)>? Scan(LineCursor lines, PackageNames wanted)
    {
        var packages = new List<(string Name, string Version)>();
        var hasPackages = false;
        var isUnderstood = true;
        var mayBeWanted = false;
        string? name = null;
        string? version = null;

        void EndTable()
        {
            isUnderstood &= !mayBeWanted || name is not null;
            if (name is not null)
            {
                packages.Add((name, version ?? ""));
            }

            name = null;
            version = null;
        }

        while (lines.Next(out var whole))
        {
            var line = whole.TrimStart(" \t"u8);
            if (line.StartsWith((byte)'['))
            {
                EndTable();
                mayBeWanted = line.StartsWith("[[package]]"u8) || line.StartsWith("[[packages]]"u8);
                hasPackages |= mayBeWanted;

                // Other lists of tables have a dot in their name.
                // One without may be "[[ package ]]" in a spelling that only the parser knows.
                isUnderstood &= mayBeWanted || !line.StartsWith("[["u8) || line.Contains((byte)'.');
            }
            else if (line is [> 127, ..])
            {
                isUnderstood = false;
            }
            else if (mayBeWanted && name is null && TryRead("name"u8, line, out var writtenName))
            {
                mayBeWanted = wanted.MayBeOne(writtenName);
                name = mayBeWanted ? Encoding.UTF8.GetString(writtenName) : null;
            }
            else if (mayBeWanted && TryRead("version"u8, line, out var writtenVersion))
            {
                version ??= Encoding.UTF8.GetString(writtenVersion);
            }
        }

        EndTable();
        return hasPackages && isUnderstood ? packages : null;
    }

    private static bool TryRead(ReadOnlySpan<byte> key, ReadOnlySpan<byte> line, out ReadOnlySpan<byte> value)
    {
        value = default;
        if (!line.StartsWith(key) || line[key.Length..].TrimStart(" \t"u8) is not [(byte)'=', .. var rest])
        {
            return false;
        }

        var quoted = rest.TrimStart(" \t\"'"u8);
        var length = quoted.IndexOfAny("\"'"u8);
        value = quoted[..Math.Max(length, 0)];
        return length >= 0;
    }

    private static List<(string Name, string Version)> Parse(string path)
    {
        var tables = Setting
            .ReadToml(path)
            .Where(setting => setting.Keys is ["package" or "packages", _, _])
            .GroupBy(setting => setting.Keys[1]);
        static string Field(IEnumerable<Setting> table, string key) => table.FirstOrDefault(setting => setting.Keys[2] == key)?.Value ?? "";
        return [.. tables.Select(table => (Field(table, "name"), Field(table, "version")))];
    }
}
