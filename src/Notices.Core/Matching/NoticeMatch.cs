namespace Notices.Core;

/// <summary>A notice that applies to an app, with the reason.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NoticeMatch
{
    private readonly IReadOnlyList<Fact> matched;

    internal NoticeMatch(Notice notice, AlternativeVerdict alternative)
    {
        Notice = notice;
        Certainty = alternative.Certainty ?? throw new ArgumentException("The alternative did not match.", nameof(alternative));
        Basis = alternative.Basis;
        if (alternative.Components is [var only])
        {
            // Nearly all alternatives have one component, whose facts need no copy.
            Remedy = only.Remedy;
            Found = matched = only.Matched;
            Conditions = only.Condition is null ? [] : [only.Condition];
            return;
        }

        Remedy = alternative.Components.FirstOrDefault(component => component.Basis == Basis)?.Remedy;
        matched = [.. alternative.Components.SelectMany(component => component.Matched)];
        Found = [.. matched.Distinct()];
        Conditions = [.. alternative.Components.Select(component => component.Condition).OfType<ConditionResult>()];
    }

    /// <summary>The notice as the feed has it.</summary>
    public Notice Notice { get; }

    /// <summary>How sure the match is.</summary>
    public Certainty Certainty { get; }

    /// <summary>What the match rests on.</summary>
    public Basis Basis { get; }

    /// <summary>The one thing to do that settles a possible match; null for a confirmed one.</summary>
    public string? Remedy { get; }

    /// <summary>The app's facts that matched.</summary>
    public IReadOnlyList<Fact> Found { get; }

    /// <summary>The answer to each condition of the matching components.</summary>
    public IReadOnlyList<ConditionResult> Conditions { get; }

    /// <summary>The title, with placeholders filled.</summary>
    public string Title => Fill(Notice, Notice.Title, matched);

    /// <summary>The overview, with placeholders filled.</summary>
    public string Overview => Fill(Notice, Notice.Overview, matched);

    /// <summary>The notice as the stock CDK CLI prints it, ending in a line feed.</summary>
    public string Block => Fill(Notice, NoticeBlock.Format(Notice), matched);

    /// <summary>Fills the placeholders in a notice's text with the values of all the apps that it applies to.</summary>
    public static string FillForAll(IReadOnlyList<NoticeMatch> matches, string text)
    {
        var facts = matches.SelectMany(match => match.matched);
        var merged = matches.Count == 1 ? facts : facts.DistinctBy(fact => $"{fact.Name.Placeholder} {fact.PlaceholderValue}");
        return Fill(matches[0].Notice, text, merged);
    }

    private static string Fill(Notice notice, string text, IEnumerable<Fact> facts)
    {
        string? ValueOf(string placeholder)
        {
            var values = facts.Where(fact => fact.Name.Placeholder == placeholder).Select(fact => fact.PlaceholderValue);
            var known = values.OfType<string>().ToList();
            return known.Count == 0 ? null : string.Join(notice.Separators.GetValueOrDefault(placeholder, ","), known);
        }

        return text.Contains('{') ? Placeholders.Fill(text, ValueOf) : text;
    }
}
