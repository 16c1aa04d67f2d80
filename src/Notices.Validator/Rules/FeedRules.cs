namespace Notices.Validator;

/// <summary>Dates, and a notice among the others.</summary>
internal static class FeedRules
{
    public static readonly Rule Duplicate = new(
        "N070",
        Severity.Error,
        "A notice is an exact copy of another, so users would see it twice."
    );
    public static readonly Rule ExpiresEarly = new("N071", Severity.Error, "`expires` is before `published`.");
    public static readonly Rule BornExpired = new("N072", Severity.Warning, "A notice that `--base` lacks has expired already.");

    public static readonly Rule ImpossibleDate = new(
        "N074",
        Severity.Warning,
        "A date looks mistyped: `published` is over a month ahead or before the product's time, or `expires` is over a century ahead."
    );
    public static readonly Rule NoRepository = new("N077", Severity.Warning, "A feed that names nothing of the CDK has no `repository`.");
    public static readonly Rule NotItsCli = new(
        "N078",
        Severity.Warning,
        "A feed with components of its own names `cli`, which is not its own CLI."
    );

    public static IEnumerable<Diagnostic> Duplicates(FeedDocument document)
    {
        var first = new Dictionary<string, Node>();
        foreach (var entry in document.Entries.Where(entry => entry is { IsObject: true, Children.Count: > 0 }))
        {
            var content = entry.Canonical;
            if (!first.TryAdd(content, entry))
            {
                yield return document.File.Report(
                    Duplicate,
                    entry,
                    $"This notice is the same as the one on line {document.File.LineOf(first[content])}, so users would see it twice. Remove one."
                );
            }
        }
    }

    public static IEnumerable<Diagnostic> Dates(NoticeEntry notice, DateOnly today, bool isAboutCdk)
    {
        // A year such as 2999 is a way to write "never".
        var lastYear = Core.Dates.Parse(notice["expires"]?.Text)?.Year;
        if (lastYear > today.Year + 100 && lastYear % 100 != 99)
        {
            yield return notice.Report(
                ImpossibleDate,
                notice["expires"]!,
                $"This notice expires in the year {lastYear}. Correct the date."
            );
        }

        if (notice["published"] is not { } node || Core.Dates.Parse(node.Text) is not { } published)
        {
            yield break;
        }

        var firstYear = isAboutCdk ? 2018 : 2000;
        if (published > today.AddMonths(1) || published.Year < firstYear)
        {
            var message =
                $"\"published\" is {node.Text}, and today is {Core.Dates.Format(today)}. A notice is shown from its merge on, whatever this says. Correct the date.";
            yield return notice.Report(ImpossibleDate, node, message);
        }

        if (notice["expires"] is { } last && Core.Dates.Parse(last.Text) < published)
        {
            yield return notice.Report(
                ExpiresEarly,
                last,
                $"\"expires\" ({last.Text}) is before \"published\" ({node.Text}). Correct one of them."
            );
        }
    }

    /// <summary>For a notice that is being added.</summary>
    public static IEnumerable<Diagnostic> Expired(NoticeEntry notice, DateOnly today)
    {
        var isBeforePublication = Core.Dates.Parse(notice["expires"]?.Text) < Core.Dates.Parse(notice["published"]?.Text);
        if (notice.HasExpired(today) && !isBeforePublication && notice["expires"] is { } node)
        {
            yield return notice.Report(
                BornExpired,
                node,
                $"This new notice expired on {node.Text}, so it reaches nobody. Give a later day, or remove \"expires\"."
            );
        }
    }

    /// <summary>Left unsaid, the repository and <c>cli</c> are the CDK's.</summary>
    public static IEnumerable<Diagnostic> OfOwnFeed(FeedDocument document)
    {
        if (!document.IsAboutCdk && document.Root is { } root && root["repository"] is null)
        {
            yield return document.File.Report(
                NoRepository,
                root,
                "Without \"repository\", each notice links to an issue of another project. Add \"repository\": \"owner/name\"."
            );
        }
    }

    public static IEnumerable<Diagnostic> OwnCli(NoticeEntry notice, string ownName) =>
        notice
            .Groups.SelectMany(group => group.Members)
            .Where(member => member.Name.Kind == ComponentKind.Cli)
            .Select(member =>
                notice.Report(
                    NotItsCli,
                    member.NameNode,
                    $"\"cli\" is reserved for another program, so your users would never see this. Did you mean {Quoting.Quote(ownName)}?"
                )
            );
}
