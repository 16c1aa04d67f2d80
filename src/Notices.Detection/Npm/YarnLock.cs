using System.Text;

namespace Notices.Detection;

/// <summary><c>yarn.lock</c>. Yarn 1 writes a format of its own and later ones YAML, but the two lines that matter are alike.</summary>
internal static class YarnLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => LineCursor.Read(path, lines => Parse(lines, path, wanted));

    private static NpmLock Parse(LineCursor lines, string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted);
        string[] requests = [];
        while (lines.Next(out var line))
        {
            if (line[0] is not ((byte)' ' or (byte)'#'))
            {
                requests = MayBeWanted(line, wanted) ? Requests(line) : [];
            }
            else if (requests.Length > 0 && (line.StartsWith("  version "u8) || line.StartsWith("  version:"u8)))
            {
                Add(file, requests, Encoding.UTF8.GetString(line["  version ".Length..]).Trim(' ', '\t', '"', '\''));
            }
        }

        return file;
    }

    private static bool MayBeWanted(ReadOnlySpan<byte> heading, PackageNames wanted)
    {
        // An alias has its package after "@npm:", where other entries have a range.
        foreach (var part in heading.Split((byte)','))
        {
            var request = heading[part].TrimStart(" \""u8);
            var target = request[(request.IndexOf(":"u8) + 1)..];
            if (wanted.Npm(NpmSpec.NameIn(request)) is not null || wanted.Npm(NpmSpec.NameIn(target)) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private static string[] Requests(ReadOnlySpan<byte> heading) =>
        Encoding
            .UTF8.GetString(heading)
            .TrimEnd()
            .TrimEnd(':')
            .Replace("\"", "", StringComparison.Ordinal)
            .Split(',', StringSplitOptions.TrimEntries);

    private static void Add(NpmLock file, string[] requests, string version)
    {
        foreach (var request in requests)
        {
            // A member of the workspace has the made-up version 0.0.0-use.local.
            var (name, spec) = NpmSpec.Split(request);
            var isLocal = version.EndsWith("use.local", StringComparison.Ordinal);
            file.AddAnswer(request, file.Entry(name, NpmSpec.Target(name, spec).Name, isLocal ? null : version));
        }
    }
}
