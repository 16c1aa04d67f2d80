namespace Notices.Core;

/// <summary>A notice that applies to a project, with the reason.</summary>
public sealed class NoticeMatch
{
    private readonly Dictionary<string, string> values = [];

    internal NoticeMatch(Notice notice, AlternativeVerdict alternative)
    {
        Notice = notice;
        Certainty = alternative.Certainty ?? throw new ArgumentException("The alternative did not match.", nameof(alternative));
        var matched = alternative.Components.SelectMany(c => c.Matched).ToList();
        Found = [.. matched.Distinct()];
        foreach (var facts in matched.Where(fact => fact.PlaceholderValue is not null).GroupBy(fact => fact.Name.Placeholder))
        {
            if (facts.Key is { } name)
            {
                values[name] = string.Join(notice.Separators.GetValueOrDefault(name, ","), facts.Select(fact => fact.PlaceholderValue));
            }
        }
    }

    /// <summary>The notice as the feed has it.</summary>
    public Notice Notice { get; }

    /// <summary>How sure the match is.</summary>
    public Certainty Certainty { get; }

    /// <summary>What in the project matched.</summary>
    public IReadOnlyList<Fact> Found { get; }

    /// <summary>The title, with placeholders filled.</summary>
    public string Title => Fill(Notice.Title);

    /// <summary>The overview, with placeholders filled.</summary>
    public string Overview => Fill(Notice.Overview);

    /// <summary>The notice as the stock CDK CLI prints it, ending in a line feed.</summary>
    public string Block => Fill(NoticeBlock.Format(Notice));

    private string Fill(string text) => Placeholders.Fill(text, values.GetValueOrDefault);
}
