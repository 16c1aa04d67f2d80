using Semver;

namespace Notices.Validator;

/// <summary>What the client will tell the users of a notice, with the rest of the feed in mind: a fix may be hit by another notice.</summary>
internal sealed class AdvicePreview(FeedDocument feed)
{
    private const int MostAlternatives = 4;

    private readonly Lazy<List<Notice>> notices = new(() =>
        [.. Enumerable.Range(0, feed.Entries.Count).Select(feed.NoticeAt).OfType<Notice>()]
    );

    /// <summary>A line for an app that has just what one alternative names, at the last affected release.</summary>
    public IEnumerable<string> For(Notice notice, DateOnly today)
    {
        var live = notices.Value.FindAll(other => !(other.Expires < today));
        foreach (var alternative in notice.Alternatives.Take(MostAlternatives))
        {
            var evidence = Evidence.Stated(alternative.SelectMany(FactsFor), TreeState.Fresh);
            foreach (var advice in AdviceText.WorthSaying(new Advisor(evidence, live).Advise()))
            {
                yield return $"On `{advice.Name}` {advice.From}: {AdviceText.Sentences(advice)}";
            }
        }
    }

    private static IEnumerable<Fact> FactsFor(Component component)
    {
        if (component.Name.Language is { } language)
        {
            return [Fact.WrittenIn(language, "")];
        }

        if (component.Name.Kind == ComponentKind.Language || LastAffected(component) is not { } version)
        {
            return [];
        }

        // Any construct of a module will do.
        var name = component.Name.Kind == ComponentKind.Module ? $"{component.Name}Construct" : component.Name.Text;
        return Fact.Stated(name, version.ToString(), "");
    }

    private static SemVersion? LastAffected(Component component)
    {
        var releases = ReleaseList.Of(Catalog.PackageOf(component.Name) ?? "").Above(new SemVersion(0), []);
        var ends = component
            .Range.Intervals.SelectMany(interval => new[] { interval.From ?? new SemVersion(0), interval.To })
            .OfType<SemVersion>();
        return releases.LastOrDefault(component.Range.Contains) ?? ends.LastOrDefault(component.Range.Contains);
    }
}
