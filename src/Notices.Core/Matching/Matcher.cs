namespace Notices.Core;

/// <summary>Holds notices against the evidence of one app.</summary>
public sealed class Matcher
{
    private static readonly ComponentName FrameworkV1 = new(Packages.CdkV1 + ".");
    private static readonly ComponentName FrameworkV2 = new(Packages.CdkV2 + ".");

    private readonly ComponentMatcher components;

    /// <summary>A matcher for what is known of an app.</summary>
    public Matcher(Evidence evidence)
    {
        Evidence = evidence;
        components = new ComponentMatcher(evidence);
    }

    /// <summary>A matcher for plain facts.</summary>
    /// <param name="facts">What the project has. Repeats do no harm.</param>
    /// <param name="constructsKnown">
    /// Whether the facts include the app's construct tree. If not, a notice on a part of an installed package is
    /// <see cref="Certainty.Possible"/>.
    /// </param>
    public Matcher(IEnumerable<Fact> facts, bool constructsKnown)
        : this(Evidence.Stated(facts, constructsKnown ? TreeState.Fresh : TreeState.Missing)) { }

    internal Evidence Evidence { get; }

    /// <summary>The notices that apply, in the order given. Expiry is the caller's to judge.</summary>
    public IReadOnlyList<NoticeMatch> Match(IEnumerable<Notice> notices) => [.. notices.Select(Match).OfType<NoticeMatch>()];

    /// <summary>The match, if the notice applies. Null is not "clear": <see cref="Explain"/> tells that from "undecided".</summary>
    public NoticeMatch? Match(Notice notice) => IsPlainlyClear(notice) ? null : Explain(notice).Match;

    /// <summary>The verdicts that are not clear, in the order given.</summary>
    public IEnumerable<Verdict> Concerns(IEnumerable<Notice> notices) =>
        notices.Where(notice => !IsPlainlyClear(notice)).Select(Explain).Where(verdict => verdict.Outcome != Outcome.Clear);

    /// <summary>Judges every component of a notice.</summary>
    public Verdict Explain(Notice notice) => new(notice, [.. notice.Alternatives.Select(Judge)]);

    /// <summary>False for a construct or a module that the tree shows to be unused.</summary>
    internal bool MayUse(ComponentName name) => components.MayUse(name);

    internal bool Matches(IReadOnlyList<Component> alternative) => !IsPlainlyClear(alternative) && Judge(alternative).Certainty is not null;

    // Most notices are about versions that the app does not have, and need no verdict.
    private bool IsPlainlyClear(Notice notice)
    {
        for (var i = 0; i < notice.Alternatives.Count; i++)
        {
            if (!IsPlainlyClear(notice.Alternatives[i]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsPlainlyClear(IReadOnlyList<Component> alternative) => alternative is [var first, ..] && IsPlainlyClear(first);

    private bool IsPlainlyClear(Component component) =>
        component.Name.Kind == ComponentKind.Framework
            ? components.RulesOut(FrameworkV2, component.Range) && components.RulesOut(FrameworkV1, component.Range)
            : components.RulesOut(component.Name, component.Range);

    // Within an alternative, "framework" means the same one of its two packages throughout.
    private AlternativeVerdict Judge(IReadOnlyList<Component> alternative)
    {
        var asV2 = Judge(alternative, FrameworkV2);
        if (!alternative.Any(component => component.Name.Kind == ComponentKind.Framework) || !components.Names(FrameworkV1))
        {
            return asV2;
        }

        var asV1 = Judge(alternative, FrameworkV1);
        return asV1.Outcome > asV2.Outcome || !components.Names(FrameworkV2) ? asV1 : asV2;
    }

    private AlternativeVerdict Judge(IReadOnlyList<Component> alternative, ComponentName framework)
    {
        ComponentName NameOf(Component component) => component.Name.Kind == ComponentKind.Framework ? framework : component.Name;

        var judged = new AlternativeVerdict([.. alternative.Select(component => components.Judge(component, NameOf(component)))]);
        if (judged.Outcome == Outcome.Clear || !alternative.Any(component => component.Where is not null))
        {
            return judged;
        }

        return new AlternativeVerdict([.. judged.Components.Select(each => ConditionMatcher.Narrow(each, NameOf(each.Component), Evidence))]);
    }
}
