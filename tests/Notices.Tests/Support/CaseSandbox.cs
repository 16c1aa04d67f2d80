using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Tests;

/// <summary>A sandbox that a <see cref="CaseFile"/> sets up. Its working folder is the top of a repository.</summary>
public abstract class CaseSandbox : Sandbox
{
    /// <summary>Writes a part's file or sets its variables; false for a part that asks something.</summary>
    internal bool Apply(CasePart part, Func<string, byte[]>? save = null)
    {
        Directory.CreateDirectory(At(".git"));
        if (CaseFile.FileOf(part) is var (path, age))
        {
            var content = Expand(part.Body) + "\n";
            File.SetLastWriteTimeUtc(Write(path, (save ?? Encoding.UTF8.GetBytes)(content)), DateTime.UtcNow - age);
            Directory.SetLastWriteTimeUtc(Path.GetDirectoryName(At(path))!, DateTime.UtcNow - age);
            return true;
        }

        foreach (var line in part.Heading == "variables" ? part.Body.Split('\n') : [])
        {
            var assignment = line.Split('=', 2);
            Variables[assignment[0]] = assignment[1].Replace("{root}", Folder);
        }

        return part.Heading == "variables";
    }

    private static string Expand(string body)
    {
        var lines = body.Split('\n');
        if (lines[0].Split(' ') is ["tree", var version])
        {
            return TreeOf(version, lines[1..]);
        }

        if (lines[0].Split(' ') is ["feed", .. var repository])
        {
            return FeedIn(repository.FirstOrDefault(), [.. lines.Skip(1).Select(Notice)]);
        }

        return body;
    }

    private static JsonObject Notice(string line)
    {
        var parts = Regex.Match(line, @"^(\d+)(?: (error|warning))?: (.*)$").Groups;
        static JsonObject Component(string text) => On(text.Split(' ', 2)[0], text.Split(' ', 2)[1]);
        var alternatives = parts[3].Value.Split(" OR ").Select(all => all.Split(" AND ").Select(Component).ToArray()).ToArray();
        var number = long.Parse(parts[1].Value);
        var isFlat = alternatives.All(all => all.Length == 1);
        var notice = isFlat
            ? Entry(number).With("components", new JsonArray([.. alternatives.Select(all => all[0])]))
            : Dnf(number, alternatives);
        return parts[2].Success ? notice.With("severity", parts[2].Value) : notice;
    }
}
