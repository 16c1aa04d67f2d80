namespace Notices.Core;

/// <summary>Holds notices against the facts of one project.</summary>
/// <param name="facts">What the project has. Repeats do no harm.</param>
/// <param name="constructsKnown">
/// Whether the facts include the app's construct tree. If not, a notice on a part of an installed package is
/// <see cref="Certainty.Possible"/>.
/// </param>
public sealed class Matcher(IEnumerable<Fact> facts, bool constructsKnown)
{
    private static readonly ComponentName FrameworkV1 = new(Packages.CdkV1 + ".");
    private static readonly ComponentName FrameworkV2 = new(Packages.CdkV2 + ".");

    private readonly FactIndex index = new(facts);

    /// <summary>The notices that apply, in the order given. Expiry is the caller's to judge.</summary>
    public IReadOnlyList<NoticeMatch> Match(IEnumerable<Notice> notices) => [.. notices.Select(Match).OfType<NoticeMatch>()];

    /// <summary>The match, if the notice applies.</summary>
    public NoticeMatch? Match(Notice notice)
    {
        // Most notices are about things that the project does not have, and need no verdict.
        for (var i = 0; i < notice.Alternatives.Count; i++)
        {
            if (notice.Alternatives[i] is not [var first, ..] || MayMatch(first))
            {
                return Explain(notice).Match;
            }
        }

        return null;
    }

    /// <summary>Judges every component of a notice.</summary>
    public Verdict Explain(Notice notice) => new(notice, [.. notice.Alternatives.Select(Judge)]);

    private bool MayMatch(Component component) =>
        component.Name switch
        {
            { Kind: ComponentKind.Framework } => index.HasAny(FrameworkV2.Text, component.Range)
                || index.HasAny(FrameworkV1.Text, component.Range),
            { Package: { } package } when !constructsKnown => index.HasAny(package, component.Range),
            var name => index.HasAny(name.Text, component.Range),
        };

    // Within an alternative, "framework" means the same one of its two packages throughout.
    private AlternativeVerdict Judge(IReadOnlyList<Component> alternative)
    {
        var asV2 = Judge(alternative, FrameworkV2);
        if (asV2.Certainty is not null || !alternative.Any(c => c.Name.Kind == ComponentKind.Framework))
        {
            return asV2;
        }

        var asV1 = Judge(alternative, FrameworkV1);
        return asV1.Certainty is not null || index.StartingWith(FrameworkV2.Text).Length == 0 ? asV1 : asV2;
    }

    private AlternativeVerdict Judge(IReadOnlyList<Component> alternative, ComponentName framework) =>
        new([.. alternative.Select(c => Judge(c, c.Name.Kind == ComponentKind.Framework ? framework : c.Name))]);

    private ComponentVerdict Judge(Component component, ComponentName name)
    {
        var certainty = Certainty.Confirmed;
        var candidates = name.Kind switch
        {
            ComponentKind.Package => AsPackage(name, index.StartingWith(name.Text)),
            ComponentKind.Module => index.StartingWith(name.Text),
            _ => index.Named(name.Text),
        };
        if (candidates.Length == 0 && !constructsKnown && name.Kind is ComponentKind.Module or ComponentKind.Construct)
        {
            (candidates, certainty) = (index.Named(name.Package + "."), Certainty.Possible);
        }

        var matched = Array.FindAll(candidates, fact => component.Range.Contains(fact.Version));
        return new ComponentVerdict(component, candidates, matched, matched.Length > 0 ? certainty : null);
    }

    // To a notice about a whole package, its hundreds of constructs are one fact per version.
    private static Fact[] AsPackage(ComponentName package, Fact[] members) =>
        [.. members.DistinctBy(fact => fact.Version).Select(fact => fact with { Name = package })];
}
