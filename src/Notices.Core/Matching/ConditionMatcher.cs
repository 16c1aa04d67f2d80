namespace Notices.Core;

/// <summary>Holds a component's <c>where</c> against an app's resources. Only a sure no changes the verdict.</summary>
internal static class ConditionMatcher
{
    private const int PathsKept = 3;

    /// <param name="verdict">The verdict without the condition.</param>
    /// <param name="name">The component's name, or the package that <c>framework</c> stands for.</param>
    public static ComponentVerdict Narrow(ComponentVerdict verdict, ComponentName name, Evidence evidence)
    {
        if (verdict is not { Component.Where: { } where, Certainty: not null })
        {
            return verdict;
        }

        ComponentVerdict With(Answer answer, string reason) => verdict with { Condition = ConditionResult.Of(where, answer, reason) };

        if (verdict.Basis == Basis.NoJsii)
        {
            return With(Answer.Unknown, "no synth shows which resources are that construct's");
        }

        if (evidence.Tree != TreeState.Fresh)
        {
            return With(Answer.Unknown, $"there is no fresh synth to look in. To settle it, {evidence.TreeRemedy}");
        }

        var classes = ClassesOf(verdict, name, evidence);
        var templates = evidence.Templates;
        if (classes.Count == 0 || templates is null || !templates.Packages.Any(built => IsAffected(built, name, verdict.Component)))
        {
            return With(Answer.Unknown, "the last synth was not made with this version. To settle it, run cdk synth again");
        }

        var resources = templates.ResourcesOf(classes);
        var tested = resources.ConvertAll(resource => new Tested(resource, resource.Value is { } value ? where.Pattern.Test(value) : null));
        var fitting = tested.FindAll(resource => resource.Answer == Answer.Yes);
        fitting.AddRange(tested.FindAll(resource => resource.Answer == Answer.Unknown));
        if (fitting is [var best, ..])
        {
            return With(best.Answer, best.Reason) with { Matched = WithPlaces(verdict.Matched, fitting) };
        }

        return With(Answer.No, WhyNoneFits(tested)) with { Matched = [], Certainty = null, Basis = Basis.Direct, Remedy = null };
    }

    private static bool IsAffected(Fact built, ComponentName name, Component component) =>
        built.Name.Package == name.Package && component.Range.Contains(built.Version);

    /// <summary>The classes of the matched constructs. For a whole package, those are all of its classes that the app uses.</summary>
    private static HashSet<string> ClassesOf(ComponentVerdict verdict, ComponentName name, Evidence evidence)
    {
        var facts = name.Kind == ComponentKind.Package ? evidence.Facts.Where(fact => fact.Name.Package == name.Package) : verdict.Matched;
        return [.. facts.Where(fact => fact.Name.Kind == ComponentKind.Construct).Select(fact => fact.Name.Text)];
    }

    /// <summary>
    /// Keeps the matched facts that have a resource which may fit, and narrows their uses to the constructs of those resources.
    /// </summary>
    private static List<Fact> WithPlaces(IReadOnlyList<Fact> matched, List<Tested> fitting)
    {
        var narrowed = new List<Fact>();
        foreach (var fact in matched)
        {
            var own = fitting.Where(tested => fact.Name.Kind == ComponentKind.Package || tested.Resource.Construct == fact.Name.Text);
            var paths = own.Select(tested => tested.Resource.ConstructPath).Distinct().ToList();
            if (paths.Count > 0)
            {
                var named = paths.FindAll(path => path.Length > 0);
                narrowed.Add(fact with { Paths = [.. named.Take(PathsKept).Select(SafeText.Line)], Uses = named.Count });
            }
        }

        return narrowed;
    }

    private static string WhyNoneFits(List<Tested> tested)
    {
        var ofType = tested.FindAll(resource => resource.Fit?.Key != "Type");
        return (tested, ofType) switch
        {
            ([], _) => "it has no resources",
            (_, []) => $"it has {Words.Count(tested.Count, "resource")}, and none of that type",
            (_, [var only]) => only.Reason,
            _ => $"{ofType[0].Reason}, and none of the {ofType.Count - 1} others fits",
        };
    }

    /// <param name="Fit">Null for a resource that could not be read.</param>
    private sealed record Tested(Resource Resource, Fit? Fit)
    {
        public Answer Answer => Fit?.Answer ?? Answer.Unknown;

        public string Reason =>
            Fit switch
            {
                null => Resource.Doubt!,
                { Key: "", Value: TemplateValue.Keyed } => $"it has the resource {Resource.Path}",
                { Key: "" } => $"in {Resource.Path}, the answer {Fit.Value.Describe()}",
                _ => $"in {Resource.Path}, {PatternText.ShortKey(Fit.Key)} {Fit.Value.Describe()}",
            };
    }
}
