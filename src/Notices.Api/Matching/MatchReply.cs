namespace Notices.Api;

/// <param name="Notices">In feed order, as the client gives them.</param>
internal sealed record MatchReply(IReadOnlyList<NoticeResult> Notices, IReadOnlyList<AdviceResult> Advice)
{
    private const int MostFound = 100;

    /// <exception cref="OperationCanceledException">The caller has left, or the time is up.</exception>
    public static MatchReply To(List<Fact> facts, NoticeIndex feed, CancellationToken cancellation)
    {
        var matcher = new Matcher(Evidence.Stated(facts, TreeState.Missing));
        var notices = new List<NoticeResult>();
        var factResults = new Dictionary<Fact, FactResult>(ReferenceEqualityComparer.Instance);

        // A verdict can hold thousands of facts, so each is handed on to the advisor and then let go.
        IEnumerable<Verdict> Matches()
        {
            foreach (var notice in feed.Notices)
            {
                cancellation.ThrowIfCancellationRequested();
                if (matcher.Concern(notice) is { Match: { } match } verdict)
                {
                    notices.Add(NoticeResult.Of(match, acknowledged: false, FirstFound(match, factResults)));
                    yield return verdict;
                }
            }
        }

        var advice = new Advisor(matcher, feed).Advise(Matches(), cancellation);
        return new MatchReply(notices, advice.ConvertAll(upgrade => AdviceResult.Of(upgrade, project: ".", command: null)));
    }

    private static FactResult[] FirstFound(NoticeMatch match, Dictionary<Fact, FactResult> known)
    {
        var found = new FactResult[Math.Min(match.Found.Count, MostFound)];
        for (var i = 0; i < found.Length; i++)
        {
            var fact = match.Found[i];
            if (!known.TryGetValue(fact, out var result))
            {
                result = FactResult.Of(fact);
                known[fact] = result;
            }

            found[i] = result;
        }

        return found;
    }
}
