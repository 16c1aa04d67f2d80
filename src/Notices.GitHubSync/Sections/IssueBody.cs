using System.Text;

namespace Notices.GitHubSync;

/// <summary>Puts one feed's section into a body, or takes it out. People's text and other feeds' sections stay byte for byte.</summary>
/// <param name="repository">The feed's.</param>
public sealed class IssueBody(Repository repository)
{
    /// <summary>The body with the section once, at its top. One that already is so, with any line ends, comes back as it is.</summary>
    public string With(string body, string section)
    {
        var parts = Markers.PartsOf(body);
        if (parts.FindAll(MayBeOurs) is [{ Kind: PartKind.Whole } only] && IsAtTop(body, only, parts))
        {
            return body[only.Start..only.End].Replace("\r\n", "\n", StringComparison.Ordinal) == section
                ? body
                : With(body[..only.Start] + section + body[only.End..], section);
        }

        return Strip(body, MayBeOurs, (text, part) => ExactExtent(text, part, section)) is { Length: > 0 } rest
            ? $"{section}\n\n{rest}"
            : section;
    }

    /// <summary>The body without the sections that record this feed's repository.</summary>
    public string Without(string body) => Strip(body, IsOurs, AnchoredExtent);

    /// <summary>The ids of this feed that the body's sections record.</summary>
    internal List<NoticeId> RecordsIn(string body) =>
        [.. Markers.PartsOf(body).SelectMany(part => part.Records).Where(id => id.Repository == repository).Distinct()];

    // Other feeds' sections may stand above, or two feeds would push each other down for ever.
    private static bool IsAtTop(string body, Part part, List<Part> parts) =>
        parts
            .TakeWhile(other => other != part)
            .Append(part)
            .Zip(parts.Select(other => other.End).Prepend(0))
            .All(pair => body.AsSpan(pair.Second..pair.First.Start).IsWhiteSpace());

    // A lone marker must go, or it could later pair up with another around someone's text. Taking a part out can
    // uncover a marker, so this goes on until there is none.
    private static string Strip(string body, Predicate<Part> goes, Func<string, Part, (int Start, int End)> extent)
    {
        while (Markers.PartsOf(body).FindAll(goes) is [_, ..] parts)
        {
            var (kept, done) = (new StringBuilder(), 0);
            foreach (var (start, end) in parts.Select(part => extent(body, part)))
            {
                kept.Append(body, done, Math.Max(0, start - done));
                done = Math.Max(done, start == 0 || body[start - 1] == '\n' ? AfterLineEnd(body, AfterLineEnd(body, end)) : end);
            }

            body = kept.Append(body, done, body.Length - done).ToString();
        }

        return body;
    }

    // Beside a lone marker, only what is still exactly the generated text is sure to be ours.
    private static (int Start, int End) ExactExtent(string body, Part part, string section)
    {
        var (start, end) = (part.Start, part.End);
        foreach (var lineEnd in (string[])["\n", "\r\n"])
        {
            var inner = section[Section.Begin.Length..^Section.End.Length].Trim('\n').Replace("\n", lineEnd, StringComparison.Ordinal);
            if (part.Kind == PartKind.LoneBegin && body.AsSpan(part.End).StartsWith(lineEnd + inner))
            {
                end = part.End + lineEnd.Length + inner.Length;
            }
            else if (part.Kind == PartKind.LoneEnd && body.AsSpan(0, part.Start).EndsWith(inner + lineEnd))
            {
                start = part.Start - lineEnd.Length - inner.Length;
            }
        }

        return (start, end);
    }

    // A withdrawn notice's text is not known any more, but it ran from the record to the footer.
    private static (int Start, int End) AnchoredExtent(string body, Part part)
    {
        var record =
            part.Kind == PartKind.LoneBegin
                ? Section.Record().Match(body, part.End)
                : Section.Record().Matches(body[..part.Start]).LastOrDefault();
        if (part.Kind == PartKind.Whole || record is null || Section.Footer().Match(body, record.Index) is not { Success: true } footer)
        {
            return (part.Start, part.End);
        }

        var (from, to) = (Math.Min(part.Start, record.Index), Math.Max(part.End, footer.Index + footer.Length));
        var isUnbroken =
            part.Kind == PartKind.LoneBegin
                ? body.AsSpan(part.End..record.Index).IsWhiteSpace()
                : footer.Index + footer.Length <= part.Start && body.AsSpan((footer.Index + footer.Length)..part.Start).IsWhiteSpace();
        return isUnbroken && Section.Record().Count(body.AsSpan(from..to)) == 1 ? (from, to) : (part.Start, part.End);
    }

    private static int AfterLineEnd(string body, int at) =>
        at
        + body.AsSpan(at) switch
        {
            ['\r', '\n', ..] => 2,
            ['\n', ..] => 1,
            _ => 0,
        };

    private bool IsOurs(Part part) => part.Records.Any(id => id.Repository == repository);

    // On one of this feed's issues, a section that no feed claims is ours with its record edited away.
    private bool MayBeOurs(Part part) => part.Records.Count == 0 || IsOurs(part);
}
