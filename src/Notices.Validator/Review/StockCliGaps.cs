namespace Notices.Validator;

/// <summary>Which stock CDK CLIs will not show a notice as it is meant.</summary>
internal static class StockCliGaps
{
    public static IEnumerable<string> Of(Notice notice, Node entry, Catalog catalog)
    {
        var components = notice.Components.ToList();
        bool Names(ComponentKind kind) => components.Exists(component => component.Name.Kind == kind);

        var isSchemaTwo = entry["schemaVersion"]?.Text == "2";
        if (entry["components"]?.Items.Any(item => item.IsList) == true)
        {
            yield return "Every CLI up to 2.1000.0 crashes on the list inside `components`.";
        }

        if (isSchemaTwo || Names(ComponentKind.Language))
        {
            yield return $"CLIs before {StockCli.SchemaTwo.Since} do not show it: they cannot read {StockCli.SchemaTwo.Feature}.";
        }

        if (!isSchemaTwo && Names(ComponentKind.Node))
        {
            yield return $"CLIs before {StockCli.Node.Since} do not match {StockCli.Node.Feature}.";
        }

        if (!isSchemaTwo && components.Exists(component => SpansPrereleases(component, catalog)))
        {
            yield return $"CLIs before {StockCli.Prereleases.Since} do not match {StockCli.Prereleases.Feature}.";
        }

        if (components.Exists(component => component.Where is not null))
        {
            yield return "Every stock CLI ignores the condition in `where`, and also shows the notice to apps that do not meet it. "
                + "So the text should say who is affected.";
        }

        if (entry["dynamicValues"] is { Children.Count: > 0 })
        {
            yield return $"CLIs before {StockCli.Separators.Since} ignore {StockCli.Separators.Feature}, so the separator may differ.";
        }

        if (!isSchemaTwo && components.Count(component => component.Name.Kind == ComponentKind.Cli) > 1)
        {
            yield return "The earliest CLIs read only the first `cli` component.";
        }

        if (components.Find(component => component.Name.Kind == ComponentKind.Custom) is { } custom)
        {
            yield return $"No stock CLI knows `{custom.Name}`: only a program that names it does.";
        }
    }

    private static bool SpansPrereleases(Component component, Catalog catalog) =>
        component.Range.Intervals.Any(interval => interval.From != interval.To)
        && (
            component.Name.Package?.EndsWith("-alpha", StringComparison.Ordinal) == true
            || catalog.MainReleasesOf(component.Name).Any(release => release.IsPrerelease)
        );
}
