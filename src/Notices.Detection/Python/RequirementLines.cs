using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Notices.Detection;

/// <summary>A line of a requirements file, joined with its continuation lines and without its comment.</summary>
/// <param name="First">Its first physical line as it is written, which is line <paramref name="Number"/> of the file.</param>
internal sealed record RequirementLine(string Text, int Number, string First);

/// <summary>
/// The lines of a requirements file that may matter. The others are dropped, since a compiled file has megabytes of them.
/// </summary>
/// <param name="Header">The comments at its top, where a tool that has written it says so.</param>
internal sealed record RequirementLines(List<RequirementLine> Lines, List<string> Header)
{
    private const int LongestHeader = 8;

    private static readonly SearchValues<byte> NameCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"u8
    );

    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static RequirementLines Read(string path, PackageNames wanted) => LineCursor.Read(path, lines => Read(lines, path, wanted));

    private static RequirementLines Read(LineCursor lines, string path, PackageNames wanted)
    {
        var kept = new List<(StringBuilder Text, int Number, string First)>();
        var header = new List<string>();
        var isContinued = false;
        var isKept = false;
        for (var number = 1; lines.NextAsItIs(out var whole); number++)
        {
            if (number <= LongestHeader && header.Count == number - 1 && whole.StartsWith((byte)'#'))
            {
                header.Add(Decode(whole[1..]).Trim());
            }

            var code = WithoutComment(whole);
            var line = code[Ascii.Trim(code)];
            if (!isContinued)
            {
                isKept = MayMatter(line, wanted);
                if (isKept)
                {
                    kept.Add((new StringBuilder(), number, Decode(whole)));
                }
            }

            isContinued = line.EndsWith((byte)'\\');
            if (isKept)
            {
                RefuseBinary(line, path);
                kept[^1].Text.Append(Decode(isContinued ? line[..^1] : line)).Append(' ');
            }
        }

        var logical = kept.Select(line => new RequirementLine(line.Text.ToString().Trim(), line.Number, line.First));
        return new RequirementLines([.. logical.Where(line => line.Text.Length > 0)], header);
    }

    private static ReadOnlySpan<byte> WithoutComment(ReadOnlySpan<byte> line)
    {
        var start = 0;
        while (true)
        {
            var distance = line[start..].IndexOf((byte)'#');
            if (distance < 0)
            {
                return line;
            }

            var mark = start + distance;
            if (mark == 0 || line[mark - 1] is (byte)' ' or (byte)'\t')
            {
                return line[..mark];
            }

            start = mark + 1;
        }
    }

    /// <summary>Returns false only for an empty line, and for a plain requirement of a package that is not wanted.</summary>
    private static bool MayMatter(ReadOnlySpan<byte> line, PackageNames wanted)
    {
        if (line.IsEmpty)
        {
            return false;
        }

        var length = line.IndexOfAnyExcept(NameCharacters);
        var name = length < 0 ? line : line[..length];
        var isPlain = char.IsAsciiLetterOrDigit((char)line[0]) && line[name.Length..].IndexOfAny("/#\0"u8) < 0;
        return !isPlain || wanted.MayBeOne(name);
    }

    // A line that is not UTF-8 is read as Latin-1. Names and versions are ASCII, so its real code page does not matter.
    private static string Decode(ReadOnlySpan<byte> line) => (Utf8.IsValid(line) ? Encoding.UTF8 : Encoding.Latin1).GetString(line);

    private static void RefuseBinary(ReadOnlySpan<byte> line, string path)
    {
        if (line.Contains((byte)0))
        {
            throw new NoticesException($"{path}: holds bytes that are not text. Save it as UTF-8.");
        }
    }
}
