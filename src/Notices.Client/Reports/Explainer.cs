namespace Notices.Client;

/// <summary>Gives the verdicts on one id in full, clear ones too, with what else a user needs to settle them.</summary>
internal static class Explainer
{
    private const string UsualQualifier = "hnb659fds";

    public static Explanation Explain(NoticeId id, Inputs inputs, NoticeReport report)
    {
        var apps = new List<AppExplanation>();
        foreach (var app in inputs.Apps)
        {
            var matcher = new Matcher(Weighing.AsInstalled(app, Freshness.Of(app)));
            var verdicts = inputs.NoticesFor(app).Where(notice => notice.Id == id).Select(matcher.Explain).ToList();
            var components = verdicts
                .SelectMany(verdict => verdict.Alternatives)
                .SelectMany(alternative => alternative.Components)
                .ToList();
            string?[] remarks = [OtherCli(components, app, inputs.Detector), BootstrapCommand(components, app)];
            apps.Add(new AppExplanation(inputs.PathOf(app), verdicts, [.. remarks.OfType<string>()]));
        }

        var narrowed = report with
        {
            Notices = [.. report.Notices.Where(notice => notice.Match.Notice.Id == id)],
            Undecided = [.. report.Undecided.Where(notice => notice.Verdict.Notice.Id == id)],
        };
        return new Explanation([.. apps.SelectMany(app => app.Verdicts)], narrowed) { Apps = apps };
    }

    private static string? OtherCli(List<ComponentVerdict> components, App app, Detector detector)
    {
        var own = app.Packages.FirstOrDefault(package => package.Package == Packages.Cli)?.Candidates;
        var aboutCli = components.FindAll(verdict => verdict.Component.Name.Kind == ComponentKind.Cli);
        if (aboutCli.Count == 0 || own is null || detector.GlobalCli is not { } global || own.Any(fact => fact.Version == global.Version))
        {
            return null;
        }

        var place = aboutCli.Exists(verdict => verdict.Component.Range.Contains(global.Version)) ? "inside" : "outside";
        return $"The app's own CLI was checked: {NoticeText.Facts(own)}. The cdk on PATH differs: {global}, {place} the range.";
    }

    private static string? BootstrapCommand(List<ComponentVerdict> components, App app)
    {
        if (!components.Exists(verdict => verdict is { Outcome: Outcome.Undecided, Component.Name.Kind: ComponentKind.Bootstrap }))
        {
            return null;
        }

        var own = app.Folder.Settings.Content.Member("context").Member("@aws-cdk/core:bootstrapQualifier").Text();
        var qualifier = own is { Length: > 0 } && own.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') ? own : UsualQualifier;
        var command = $"aws ssm get-parameter --name /cdk-bootstrap/{qualifier}/version --query Parameter.Value --output text";
        return $"To learn an environment's bootstrap version, run: {command}";
    }
}
