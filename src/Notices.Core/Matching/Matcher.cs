namespace Notices.Core;

/// <summary>Holds notices against the evidence of one app.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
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

    /// <summary>Returns the notices that apply, in the order given. It does not leave out expired ones.</summary>
    public IReadOnlyList<NoticeMatch> Match(IEnumerable<Notice> notices) => [.. notices.Select(Match).OfType<NoticeMatch>()];

    /// <summary>Returns the match, or null if the verdict is clear or undecided. <see cref="Explain"/> tells those two apart.</summary>
    public NoticeMatch? Match(Notice notice) => Concern(notice)?.Match;

    /// <summary>The verdicts that are not clear, in the order given.</summary>
    public IEnumerable<Verdict> Concerns(IEnumerable<Notice> notices) => notices.Select(Concern).OfType<Verdict>();

    /// <summary>Judges every component of a notice.</summary>
    public Verdict Explain(Notice notice)
    {
        var alternatives = new AlternativeVerdict[notice.Alternatives.Count];
        for (var i = 0; i < alternatives.Length; i++)
        {
            alternatives[i] = Judge(notice.Alternatives[i]);
        }

        return new Verdict(notice, alternatives);
    }

    /// <summary>The verdict, unless it is clear.</summary>
    internal Verdict? Concern(Notice notice) =>
        !IsPlainlyClear(notice) && Explain(notice) is { Outcome: not Outcome.Clear } verdict ? verdict : null;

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
        if (!components.Names(FrameworkV1) || !alternative.Any(component => component.Name.Kind == ComponentKind.Framework))
        {
            return asV2;
        }

        var asV1 = Judge(alternative, FrameworkV1);
        return asV1.Outcome > asV2.Outcome || !components.Names(FrameworkV2) ? asV1 : asV2;
    }

    private AlternativeVerdict Judge(IReadOnlyList<Component> alternative, ComponentName framework)
    {
        ComponentName NameOf(Component component) => component.Name.Kind == ComponentKind.Framework ? framework : component.Name;

        var verdicts = new ComponentVerdict[alternative.Count];
        for (var i = 0; i < verdicts.Length; i++)
        {
            verdicts[i] = components.Judge(alternative[i], NameOf(alternative[i]));
        }

        // Templates are opened only for an alternative that is not clear without them.
        var judged = new AlternativeVerdict(verdicts);
        for (var i = 0; i < verdicts.Length && judged.Outcome != Outcome.Clear; i++)
        {
            verdicts[i] = ConditionMatcher.Narrow(verdicts[i], NameOf(alternative[i]), Evidence);
        }

        return judged;
    }
}
