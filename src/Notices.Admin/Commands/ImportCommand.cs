using System.CommandLine;

namespace Notices.Admin;

internal static class ImportCommand
{
    public static Command Create(Surroundings around)
    {
        var feed = FeedFile.Argument();
        var catalog = CatalogFile.Option();
        var osv = new Option<string[]>("--osv")
        {
            HelpName = "FILE|DIR|ZIP",
            Description = "OSV records; repeatable.",
            Required = true,
        };
        var issue = new Option<string>("--issue")
        {
            HelpName = "ID",
            Description = "The notice's issue. Default: the one that the record links.",
        };
        var components = new Option<string[]>("--component")
        {
            HelpName = "NAME",
            Description = "A construct or prefix that takes the place of its whole package; repeatable.",
        };
        var check = new Option<bool>("--check")
        {
            Description = "Change nothing. Exit 1 if no notice covers a record, or a record was changed or withdrawn.",
        };
        var command = new ExampleCommand(
            "import",
            "Make a notice of a security advisory.",
            "notices-admin import --osv GHSA-rx28-r23p-2qc3.json --component aws-cdk-lib.aws_eks.Cluster"
        )
        {
            feed,
            osv,
            issue,
            components,
            check,
            catalog,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(feed);
            var document = FeedFile.ReadSound(path);
            var current = document.ToFeed();
            var known = CatalogFile.For(path, parsed.GetValue(catalog));
            var advisories = AdvisorySet.Read(parsed.GetRequiredValue(osv), document, known);
            foreach (var id in advisories.Ignored)
            {
                around.Print($"{id} is waived by \"ignoredAdvisories\".");
            }

            if (parsed.GetValue(check))
            {
                return Check(advisories, current, known, around);
            }

            long? number = parsed.GetValue(issue) is { } typed ? NoticeForm.Number(typed, current.Repository) : null;
            using var edit = new FeedEdit(path, known, around);
            return Import([.. advisories.Live], new Request(path, known, number, parsed.GetValue(components) ?? []), edit, around);
        });
        return command;
    }

    private static int Check(AdvisorySet advisories, Feed feed, Catalog catalog, Surroundings around)
    {
        var faults = new List<string>();
        foreach (var advisory in advisories.Live)
        {
            var covering = feed.Notices.Where(advisory.IsCoveredBy).ToList();
            if (covering.Count == 0)
            {
                var packages = Words.List(advisory.Affected.Select(affected => $"{affected.Package} \"{affected.Range}\""));
                faults.Add($"{advisory.Id} has no notice: {packages}. {advisory.Summary}");
                continue;
            }

            foreach (var drift in Drift.Between(advisory, covering, catalog))
            {
                faults.Add($"{advisory.Id} and notice {covering[0].Id.IssueNumber} have drifted apart: {drift}");
            }
        }

        foreach (var notice in feed.Notices.Where(notice => notice.Expires is null || notice.Expires >= around.Today))
        {
            foreach (var id in advisories.WithdrawnUnder(notice))
            {
                faults.Add($"{id} was withdrawn, and notice {notice.Id.IssueNumber} still names it. Remove the notice, or the alias.");
            }
        }

        faults.ForEach(fault => around.Print(SafeText.Line(fault)));
        around.Print($"{Words.Count(advisories.Live.Count, "record")} on this feed's packages, {Words.Count(faults.Count, "fault")}.");
        return faults.Count == 0 ? ExitCode.Success : ExitCode.ErrorsFound;
    }

    private static int Import(List<Advisory> advisories, Request request, FeedEdit edit, Surroundings around)
    {
        var feed = FeedFile.ReadSound(request.Path).ToFeed();
        var open = advisories.FindAll(advisory => !feed.Notices.Any(advisory.IsCoveredBy));
        if (open.Count > 1 && (request.Issue is not null || request.Components.Length > 0))
        {
            throw new NoticesException($"--issue and --component are for one record, and {open.Count} have no notice. Give one file.");
        }

        foreach (var advisory in advisories.Except(open))
        {
            var covering = feed.Notices.Where(advisory.IsCoveredBy).ToList();
            around.Print($"{advisory.Id} is covered by notice {covering[0].Id.IssueNumber} already.");
            foreach (var drift in Drift.Between(advisory, covering, request.Catalog))
            {
                around.Print(SafeText.Line($"Correct that notice by hand: {drift}"));
            }
        }

        if (advisories.Count == 0)
        {
            around.Print("Nothing was added: each record is withdrawn, waived, or about none of this feed's packages.");
        }

        var codes = open.Select(advisory => Add(advisory, request, feed, edit, around)).ToList();
        if (codes.Contains(ExitCode.Success))
        {
            around.Say("Read what was imported before you commit it: a record may name the wrong package.");
        }

        return codes.DefaultIfEmpty(ExitCode.Success).Max();
    }

    private static int Add(Advisory advisory, Request request, Feed feed, FeedEdit edit, Surroundings around)
    {
        long? linked = advisory.Issues is [var only] ? only : null;
        if ((request.Issue ?? linked) is not { } issue)
        {
            var links =
                advisory.Issues.Count == 0
                    ? $"no issue of {feed.Repository}"
                    : $"the issues {Words.List(advisory.Issues.Select(number => $"{number}"))}";
            around.Say($"notices-admin: {advisory.Id} links {links}, so it was not added. Import it alone, with --issue N.");
            return ExitCode.NotDone;
        }

        var notice = AdvisoryNotice.Of(advisory, issue, request.Components, feed, around.Today);
        if (edit.Add(notice) is [])
        {
            return ExitCode.Success;
        }

        edit.ShowRefused(notice);
        return ExitCode.ErrorsFound;
    }

    private sealed record Request(string Path, Catalog Catalog, long? Issue, string[] Components);
}
