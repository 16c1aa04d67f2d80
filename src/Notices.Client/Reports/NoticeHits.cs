namespace Notices.Client;

/// <summary>One notice, with all the apps that it hits.</summary>
/// <param name="Hits">One for each app.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NoticeHits(IReadOnlyList<ReportedNotice> Hits)
{
    /// <summary>The notice as the feed has it.</summary>
    public Notice Notice => Hits[0].Match.Notice;

    /// <summary>The shortest id that means only this notice.</summary>
    public TypedId Id => Hits[0].Id;

    /// <summary>Whether it is confirmed in any app.</summary>
    public bool IsConfirmed => Hits.Any(hit => hit.Match.Certainty == Certainty.Confirmed);

    /// <summary>Whether it is acknowledged in every app.</summary>
    public bool IsAcknowledged => Hits.All(hit => hit.Acknowledgement is not null);

    /// <summary>A sort key, lowest first: confirmed before possible, then errors, warnings and notices without a severity.</summary>
    public int Rank
    {
        get
        {
            var bySeverity = Notice.Severity switch
            {
                Severity.Error => 0,
                Severity.Warning => 1,
                _ => 2,
            };
            return IsConfirmed ? bySeverity : 3 + bySeverity;
        }
    }

    /// <summary>The title, with the placeholders filled for all the apps.</summary>
    public string Title => Fill(Notice.Title);

    /// <summary>The overview, with the placeholders filled for all the apps.</summary>
    public string Overview => Fill(Notice.Overview);

    /// <summary>The notice as the stock CDK CLI prints it.</summary>
    public string Block => Fill(NoticeBlock.Format(Notice));

    /// <summary>Groups the entries by notice, in the order in which each notice first appears.</summary>
    public static IReadOnlyList<NoticeHits> Of(IEnumerable<ReportedNotice> notices) =>
        [.. notices.GroupBy(hit => hit.Match.Notice, ReferenceEqualityComparer.Instance).Select(hits => new NoticeHits([.. hits]))];

    private string Fill(string text) => NoticeMatch.FillForAll([.. Hits.Select(hit => hit.Match)], text);
}
