using System.Text.RegularExpressions;

namespace Notices.Tests;

/// <summary>One part of a case: a file to write, or something to ask with the answer that is expected.</summary>
/// <param name="Line">The number of its heading's line, from 0.</param>
internal sealed record CasePart(string Heading, string Body, int Line);

/// <summary>A named case of a file in tests/cases, whose README has the format.</summary>
internal sealed partial record CaseFile(string Path, string Name, List<CasePart> Parts)
{
    private static readonly Lock Recording = new();

    /// <summary>Each case in a folder, as "file: name".</summary>
    public static TheoryData<string> Names(string folder) => [.. In(folder).Select(found => found.Key)];

    public static CaseFile Named(string folder, string key) => In(folder).Single(found => found.Key == key);

    public string Key => $"{System.IO.Path.GetFileNameWithoutExtension(Path)}: {Name}";

    public static IEnumerable<CaseFile> In(string folder) =>
        Directory.GetFiles(Checkout.At($"tests/cases/{folder}"), "*.txt").Order(StringComparer.Ordinal).SelectMany(Parse);

    /// <summary>The path that a part writes, and how old that file is; null for a part that is no file.</summary>
    public static (string Path, TimeSpan Age)? FileOf(CasePart part)
    {
        if (part.Heading is ['$' or '?', ..] or "variables")
        {
            return null;
        }

        var path = part.Heading.Replace(" (just written)", "");
        var usualAge = path.Contains(".out/") ? TimeSpan.FromHours(1) : TimeSpan.FromDays(1);
        return (path, path == part.Heading ? usualAge : TimeSpan.Zero);
    }

    /// <summary>Holds an answer against a part of a case. With NOTICES_RECORD set, it writes the answer there instead.</summary>
    public static void Expect(string folder, string name, int index, string printed)
    {
        if (Environment.GetEnvironmentVariable("NOTICES_RECORD") is not null)
        {
            Record(folder, name, index, printed);
            return;
        }

        var part = Named(folder, name).Parts[index];
        Assert.True(part.Body == printed, $"{part.Heading}\nshould give\n{part.Body}\nand gave\n{printed}");
    }

    private static void Record(string folder, string name, int index, string printed)
    {
        lock (Recording)
        {
            var found = Named(folder, name);
            var lines = File.ReadAllLines(found.Path).ToList();
            var start = found.Parts[index].Line + 1;
            var old = lines.Skip(start).TakeWhile(line => !IsHeading(line)).Count();
            var isBeforeNextCase = start + old < lines.Count && lines[start + old].StartsWith("==", StringComparison.Ordinal);
            lines.RemoveRange(start, old);
            lines.InsertRange(
                start,
                [.. printed.Length == 0 ? [] : printed.Split('\n'), .. isBeforeNextCase ? [""] : Array.Empty<string>()]
            );

            // Other cases read the file meanwhile.
            File.WriteAllLines(found.Path + ".new", lines);
            File.Move(found.Path + ".new", found.Path, overwrite: true);
        }
    }

    private static List<CaseFile> Parse(string path)
    {
        var cases = new List<CaseFile>();
        var lines = File.ReadAllLines(path);
        for (var i = 0; i < lines.Length; i++)
        {
            var heading = Heading().Match(lines[i]);
            if (heading.Groups["mark"].Value == "==")
            {
                cases.Add(new CaseFile(path, heading.Groups["text"].Value, []));
            }
            else if (heading.Success)
            {
                var body = lines.Skip(i + 1).TakeWhile(line => !IsHeading(line));
                cases[^1].Parts.Add(new CasePart(heading.Groups["text"].Value, string.Join('\n', body).TrimEnd(), i));
            }
        }

        return cases;
    }

    public static bool IsHeading(string line) => Heading().IsMatch(line);

    [GeneratedRegex(@"^(?<mark>==|--) (?<text>.+) \k<mark>$")]
    private static partial Regex Heading();
}
