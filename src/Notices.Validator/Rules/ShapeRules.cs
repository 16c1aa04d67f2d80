using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>How a notice's components are put together.</summary>
internal static class ShapeRules
{
    public static readonly Rule NoComponents = new("N020", Severity.Error, "A notice names no component, so it reaches nobody.");
    public static readonly Rule BothLists = new("N021", Severity.Error, "`components` is not empty under schema 2.");
    public static readonly Rule WrongSchema = new("N022", Severity.Error, "`componentsV2` stands under schema 1, where it is ignored.");
    public static readonly Rule EmptyGroup = new("N023", Severity.Error, "An AND group is empty, so it reaches everyone.");
    public static readonly Rule LanguageAlone = new(
        "N024",
        Severity.Error,
        "A language is an alternative by itself, so it reaches every app in that language."
    );
    public static readonly Rule Contradiction = new("N025", Severity.Error, "No project can have all the members of an AND group.");
    public static readonly Rule OnlyOldClis = new(
        "N026",
        Severity.Warning,
        "An alternative is only for stock CLIs that are too old to read it."
    );
    public static readonly Rule SecondCli = new(
        "N027",
        Severity.Warning,
        "`components` names `cli` twice, and the earliest CLIs read only the first."
    );
    public static readonly Rule Repeated = new(
        "N028",
        Severity.Warning,
        "An alternative stands twice in one notice, or both with and without `where`."
    );

    public static IEnumerable<Diagnostic> Check(NoticeEntry notice) =>
        [
            .. Lists(notice),
            .. notice.Groups.Where(group => group.IsWhole).Select(group => Group(notice, group)).OfType<Diagnostic>(),
            .. Repeats(notice),
        ];

    private static IEnumerable<Diagnostic> Lists(NoticeEntry notice)
    {
        var flat = notice["components"];
        var dnf = notice["componentsV2"];
        switch (notice["schemaVersion"]?.Text)
        {
            case "1" when dnf is not null:
                yield return notice.Report(
                    WrongSchema,
                    dnf,
                    "\"componentsV2\" is ignored under \"schemaVersion\": \"1\". Set that to \"2\", with \"components\": []."
                );
                break;
            case "1" when flat is { Items: [] } && !notice.HasUnknownKey:
                yield return notice.Report(
                    NoComponents,
                    flat,
                    "\"components\" is empty, so this notice reaches nobody. Add {\"name\": …, \"version\": …}."
                );
                break;
            case "2" when flat is { Items: [_, ..] } && flat.Items.Any(item => item.IsList):
                // The schema has told of the list, with the same remedy.
                break;
            case "2" when flat is { Items: [_, ..] }:
                yield return notice.Report(
                    BothLists,
                    flat,
                    "Under schema 2, old CLIs would read \"components\" while new ones read \"componentsV2\". Move the entries to \"componentsV2\", and leave \"components\": []."
                );
                break;
            case "2" when dnf is { Items: [] } || (notice.Node["componentsV2"] is null && !notice.HasUnknownKey):
                yield return notice.Report(
                    NoComponents,
                    dnf ?? notice.Node,
                    "\"componentsV2\" is missing or empty, so this notice reaches nobody. List who is affected there."
                );
                break;
        }
    }

    private static Diagnostic? Group(NoticeEntry notice, GroupEntry group)
    {
        if (group.Members is [])
        {
            return notice.Report(EmptyGroup, group.Node, "An empty AND group [] holds for everyone. Remove it, or fill it.");
        }

        if (group.Members.All(member => member.Name.Kind == ComponentKind.Language))
        {
            return notice.Report(
                LanguageAlone,
                group.Node,
                $"{Quote(group.Members[0].Name.Text)} by itself reaches every app in that language, for good. "
                    + "Put it in one AND group of \"componentsV2\" with what is affected: [[{language}, {component}]]."
            );
        }

        if (Clash(group) is var (first, second))
        {
            return notice.Report(
                Contradiction,
                second.NameNode.Parent!,
                $"No project has both {Shown(first)} and {Shown(second)}, and an AND group needs all its members. "
                    + "For either of them, make two alternatives."
            );
        }

        if (FeatureNeededBy(group) is not { } needs)
        {
            return null;
        }

        var tooOld = group.Members.FirstOrDefault(member => member.Name.Kind == ComponentKind.Cli && needs.IsBeyond(member.Range));
        if (tooOld is null)
        {
            return null;
        }

        return notice.Report(
            OnlyOldClis,
            tooOld.RangeNode,
            $"Stock CLIs read {needs.Feature} only since {needs.Since}, so none in {Quote(tooOld.Range.Text)} will show this. "
                + "Use schema 1 with a plain \"cli\" component, unless it is meant for the notices client alone."
        );
    }

    private static StockCli? FeatureNeededBy(GroupEntry group)
    {
        if (group.Node.Parent!.Key == "componentsV2")
        {
            return StockCli.SchemaTwo;
        }

        return group.Members.Any(member => member.Name.Kind == ComponentKind.Node) ? StockCli.Node : null;
    }

    // An app has one language, one CLI and one version of each package, but any number of bootstrap stacks.
    private static (ComponentEntry, ComponentEntry)? Clash(GroupEntry group)
    {
        var sound = group.Members.Where(member => member.Name.Kind != ComponentKind.Bootstrap && member.Range.Intervals.Count > 0);
        foreach (var same in sound.GroupBy(member => Subject(member.Name)))
        {
            var first = same.First();
            var common = first.Range.Intervals;
            foreach (var other in same.Skip(1))
            {
                common = [.. common.SelectMany(interval => other.Range.Intervals.Select(interval.Intersect)).OfType<VersionInterval>()];
                if (common.Count == 0 || (first.Name.Kind == ComponentKind.Language && other.Name != first.Name))
                {
                    return (same.FirstOrDefault(member => !member.Range.Overlaps(other.Range)) ?? first, other);
                }
            }
        }

        return null;
    }

    private static string Subject(ComponentName name) =>
        name switch
        {
            { Kind: ComponentKind.Language } => "language:",
            _ when Packages.IsFramework(name.Package) => "framework",
            _ => name.Package ?? name.Text,
        };

    private static IEnumerable<Diagnostic> Repeats(NoticeEntry notice)
    {
        var seen = new HashSet<string>();
        var hasSeenCli = false;
        var unconditional = notice.Groups.Where(group => !HasCondition(group)).Select(WithoutConditions).ToHashSet();
        foreach (var group in notice.Groups.Where(group => group is { IsWhole: true, Members: [_, ..] }))
        {
            if (!seen.Add(group.Node.Parent!.Key + group.Node.Canonical))
            {
                yield return notice.Report(
                    Repeated,
                    group.Node,
                    $"{Shown(group.Members[0])} stands twice. Remove it, or write the name or range that was meant."
                );
            }
            else if (HasCondition(group) && unconditional.Contains(WithoutConditions(group)))
            {
                yield return notice.Report(
                    Repeated,
                    group.Node,
                    $"{Shown(group.Members[0])} also stands without \"where\", so the condition spares nobody. Remove one of the two."
                );
            }
            else if (group is { Node.Parent.Key: "components", Members: [{ Name.Kind: ComponentKind.Cli }] })
            {
                if (hasSeenCli)
                {
                    yield return notice.Report(
                        SecondCli,
                        group.Node,
                        "The earliest CLIs read only a notice's first \"cli\" component. Join the ranges with \"||\" in one."
                    );
                }

                hasSeenCli = true;
            }
        }
    }

    private static bool HasCondition(GroupEntry group) => group.Members.Any(member => member.Where is not null);

    private static string WithoutConditions(GroupEntry group) =>
        string.Join('\n', group.Members.Select(member => $"{member.Name} {member.Range.Text}"));

    private static string Shown(ComponentEntry component) =>
        component.Name.Kind == ComponentKind.Language
            ? Quote(component.Name.Text)
            : $"{Quote(component.Name.Text)} at {Quote(component.Range.Text)}";
}
