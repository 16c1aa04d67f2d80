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
            var present = body[only.Start..only.End].Replace("\r\n", "\n", StringComparison.Ordinal);
            return present == section ? body : With(body[..only.Start] + section + body[only.End..], section);
        }

        var rest = Strip(body, MayBeOurs, (text, part) => ExactExtent(text, part, section));
        return rest.Length == 0 ? section : $"{section}\n\n{rest}";
    }

    /// <summary>The body without the sections that record this feed's repository.</summary>
    public string Without(string body) => Strip(body, IsOurs, AnchoredExtent);

    /// <summary>The ids of this feed that the body's sections record.</summary>
    internal List<NoticeId> RecordsIn(string body) =>
        [.. Markers.PartsOf(body).SelectMany(part => part.Records).Where(id => id.Repository == repository).Distinct()];

    // Other feeds' sections may stand above, or two feeds would push each other down for ever.
    private static bool IsAtTop(string body, Part part, List<Part> parts)
    {
        var done = 0;
        foreach (var above in parts.TakeWhile(other => other != part))
        {
            if (!body.AsSpan(done..above.Start).IsWhiteSpace())
            {
                return false;
            }

            done = above.End;
        }

        return body.AsSpan(done..part.Start).IsWhiteSpace();
    }

    // A lone marker must go, or it could later pair up with another around someone's text. Taking a part out can
    // uncover a marker, so this goes on until there is none.
    private static string Strip(string body, Predicate<Part> goes, Func<string, Part, (int Start, int End)> extent)
    {
        while (Markers.PartsOf(body).FindAll(goes) is [_, ..] parts)
        {
            var kept = new StringBuilder();
            var done = 0;
            foreach (var (start, end) in parts.Select(part => extent(body, part)))
            {
                kept.Append(body, done, Math.Max(0, start - done));

                // What starts a line takes its line end with it, and one blank line.
                var startsLine = start == 0 || body[start - 1] == '\n';
                var next = startsLine ? AfterLineEnd(body, AfterLineEnd(body, end)) : end;
                done = Math.Max(done, next);
            }

            body = kept.Append(body, done, body.Length - done).ToString();
        }

        return body;
    }

    // Beside a lone marker, only what is still exactly the generated text is sure to be ours.
    private static (int Start, int End) ExactExtent(string body, Part part, string section)
    {
        var start = part.Start;
        var end = part.End;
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
        var unwidened = (part.Start, part.End);
        var record = part.Kind switch
        {
            PartKind.LoneBegin => Section.Record().Match(body, part.End),
            PartKind.LoneEnd => Section.Record().Matches(body[..part.Start]).LastOrDefault(),
            _ => null,
        };
        if (record is null || Section.Footer().Match(body, record.Index) is not { Success: true } footer)
        {
            return unwidened;
        }

        var footerEnd = footer.Index + footer.Length;
        var from = Math.Min(part.Start, record.Index);
        var to = Math.Max(part.End, footerEnd);
        var isUnbroken =
            part.Kind == PartKind.LoneBegin
                ? body.AsSpan(part.End..record.Index).IsWhiteSpace()
                : footerEnd <= part.Start && body.AsSpan(footerEnd..part.Start).IsWhiteSpace();
        return isUnbroken && Section.Record().Count(body.AsSpan(from..to)) == 1 ? (from, to) : unwidened;
    }

    private static int AfterLineEnd(string body, int at) =>
        body.AsSpan(at) switch
        {
            ['\r', '\n', ..] => at + 2,
            ['\n', ..] => at + 1,
            _ => at,
        };

    private bool IsOurs(Part part) => part.Records.Any(id => id.Repository == repository);

    // On one of this feed's issues, a section that no feed claims is ours with its record edited away.
    private bool MayBeOurs(Part part) => part.Records.Count == 0 || IsOurs(part);
}
