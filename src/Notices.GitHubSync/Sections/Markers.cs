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
            var (marker, next) = (markers[i], markers.ElementAtOrDefault(i + 1));
            var inner = marker.IsBegin
                ? body[marker.End..(next?.Start ?? body.Length)]
                : body[(i == 0 ? 0 : markers[i - 1].End)..marker.Start];

            if (marker.IsBegin && next is { IsBegin: false } && IsOneSection(inner, isFirst: body.AsSpan(0, marker.Start).IsWhiteSpace()))
            {
                parts.Add(new Part(PartKind.Whole, marker.Start, markers[++i].End, Section.RecordsIn(inner)));
            }
            else
            {
                parts.Add(
                    new Part(marker.IsBegin ? PartKind.LoneBegin : PartKind.LoneEnd, marker.Start, marker.End, Section.RecordsIn(inner))
                );
            }
        }

        return parts;
    }

    // Two markers may also be a begin that has lost its end and an end that strayed, with someone's text between them.
    private static bool IsOneSection(string inner, bool isFirst) =>
        (Section.Record().Count(inner), Section.Footer().Match(inner)) switch
        {
            ( > 1, _) => false,
            (_, { Success: true } footer) => !Paragraph().IsMatch(inner, footer.Index + footer.Length),
            (var records, _) => records == 1 || isFirst,
        };

    private static List<Marker> Live(string body)
    {
        var markers = new List<Marker>();
        var (offset, fence, beforeFence) = (0, "", 0);
        foreach (var line in body.Split('\n'))
        {
            if (Fence().Match(line) is { Success: true } found && fence.Length == 0)
            {
                (fence, beforeFence) = (found.Groups[1].Value, markers.Count);
            }
            else if (
                fence.Length > 0
                && line.Trim() is var closing
                && closing.StartsWith(fence, StringComparison.Ordinal)
                && closing.Trim(fence[0]).Length == 0
            )
            {
                // Only now: a fence that is never closed is a slip, and hides nothing.
                markers.RemoveRange(beforeFence, markers.Count - beforeFence);
                fence = "";
            }
            else if (!QuotedOrIndented().IsMatch(line))
            {
                markers.AddRange(
                    CodeOrMarker()
                        .Matches(line)
                        .Where(match => match.Value[0] == '<')
                        .Select(match => new Marker(
                            match.Value == Section.Begin,
                            offset + match.Index,
                            offset + match.Index + match.Length
                        ))
                );
            }

            offset += line.Length + 1;
        }

        return markers;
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
