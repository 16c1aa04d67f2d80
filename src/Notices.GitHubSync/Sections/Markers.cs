using System.Text.RegularExpressions;

namespace Notices.GitHubSync;

internal enum PartKind
{
    /// <summary>From a begin marker to its end marker.</summary>
    Whole,

    /// <summary>A begin marker without an end.</summary>
    LoneBegin,

    /// <summary>An end marker without a begin.</summary>
    LoneEnd,
}

/// <summary>A section in a body, or a marker that is left of one.</summary>
/// <param name="Records">The ids recorded in it, or for a lone marker, on its inner side.</param>
internal sealed record Part(PartKind Kind, int Start, int End, IReadOnlyList<NoticeId> Records);

/// <summary>Finds the sections in an issue's body. A marker in code or in a quotation is someone's text.</summary>
internal static partial class Markers
{
    public static List<Part> PartsOf(string body)
    {
        var markers = Live(body);
        var parts = new List<Part>();
        for (var i = 0; i < markers.Count; i++)
        {
            var marker = markers[i];
            if (!marker.IsBegin)
            {
                var previousEnd = i == 0 ? 0 : markers[i - 1].End;
                parts.Add(new Part(PartKind.LoneEnd, marker.Start, marker.End, Section.RecordsIn(body[previousEnd..marker.Start])));
                continue;
            }

            var next = markers.ElementAtOrDefault(i + 1);
            var inner = body[marker.End..(next?.Start ?? body.Length)];
            if (next is { IsBegin: false } && IsOneSection(inner, isFirst: body.AsSpan(0, marker.Start).IsWhiteSpace()))
            {
                parts.Add(new Part(PartKind.Whole, marker.Start, next.End, Section.RecordsIn(inner)));
                i++;
            }
            else
            {
                parts.Add(new Part(PartKind.LoneBegin, marker.Start, marker.End, Section.RecordsIn(inner)));
            }
        }

        return parts;
    }

    // Two markers may also be a begin that has lost its end and an end that strayed, with someone's text between them.
    private static bool IsOneSection(string inner, bool isFirst)
    {
        var records = Section.Record().Count(inner);
        if (records > 1)
        {
            return false;
        }

        if (Section.Footer().Match(inner) is { Success: true } footer)
        {
            return !Paragraph().IsMatch(inner, footer.Index + footer.Length);
        }

        return records == 1 || isFirst;
    }

    private static List<Marker> Live(string body)
    {
        var markers = new List<Marker>();
        var offset = 0;
        var fence = "";
        var beforeFence = 0;
        foreach (var line in body.Split('\n'))
        {
            if (Fence().Match(line) is { Success: true } found && fence.Length == 0)
            {
                fence = found.Groups[1].Value;
                beforeFence = markers.Count;
            }
            else if (fence.Length > 0 && Closes(fence, line))
            {
                // Only now: a fence that is never closed is a slip, and hides nothing.
                markers.RemoveRange(beforeFence, markers.Count - beforeFence);
                fence = "";
            }
            else if (!QuotedOrIndented().IsMatch(line))
            {
                foreach (var match in CodeOrMarker().Matches(line).Where(match => match.Value is Section.Begin or Section.End))
                {
                    var start = offset + match.Index;
                    markers.Add(new Marker(IsBegin: match.Value == Section.Begin, start, start + match.Length));
                }
            }

            offset += line.Length + 1;
        }

        return markers;
    }

    private static bool Closes(string fence, string line)
    {
        var text = line.Trim();
        return text.StartsWith(fence, StringComparison.Ordinal) && text.Trim(fence[0]).Length == 0;
    }

    [GeneratedRegex("^ {0,3}(`{3,}(?=[^`]*$)|~{3,})")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^( *[>\t]| {4})")]
    private static partial Regex QuotedOrIndented();

    [GeneratedRegex(@"\G[ \t\r]*\n[ \t\r]*\n\s*\S")]
    private static partial Regex Paragraph();

    [GeneratedRegex($"`[^`]+`|{Section.Begin}|{Section.End}")]
    private static partial Regex CodeOrMarker();

    private sealed record Marker(bool IsBegin, int Start, int End);
}
