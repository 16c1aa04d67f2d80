using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Notices.Detection;

/// <summary>The logical lines of a requirements file that may matter. One that a tool has compiled has megabytes of others.</summary>
internal static class RequirementLines
{
    private static readonly SearchValues<byte> NameCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"u8
    );

    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static string[] Read(string path, PackageNames wanted) => LineCursor.Read(path, lines => Read(lines, path, wanted));

    private static string[] Read(LineCursor lines, string path, PackageNames wanted)
    {
        var kept = new List<StringBuilder>();
        var isContinued = false;
        var isKept = false;
        while (lines.NextAsItIs(out var whole))
        {
            var code = WithoutComment(whole);
            var line = code[Ascii.Trim(code)];
            if (!isContinued)
            {
                isKept = MayMatter(line, wanted);
                if (isKept)
                {
                    kept.Add(new StringBuilder());
                }
            }

            isContinued = line.EndsWith((byte)'\\');
            if (isKept)
            {
                kept[^1].Append(Decode(isContinued ? line[..^1] : line, path)).Append(' ');
            }
        }

        return [.. kept.Select(line => line.ToString().Trim()).Where(line => line.Length > 0)];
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

    /// <summary>False only for nothing, and for a plain requirement of another package.</summary>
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

    // Names and versions are ASCII, so any old code page gives the same answer.
    private static string Decode(ReadOnlySpan<byte> line, string path)
    {
        if (line.Contains((byte)0))
        {
            throw new NoticesException($"{path}: holds bytes that are not text. Save it as UTF-8.");
        }

        return (Utf8.IsValid(line) ? Encoding.UTF8 : Encoding.Latin1).GetString(line);
    }
}
