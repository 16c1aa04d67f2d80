using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Notices.Admin;

internal static class ValidateCommand
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Command Create(Surroundings around)
    {
        var feed = FeedFile.Argument();
        var catalog = CatalogFile.Option();
        var github = new GitHubOptions(around);
        var old = new Option<string>("--base")
        {
            HelpName = "OLD",
            Description = "The feed before the change: a file, or else a git revision. A fault that a notice had before is then a warning.",
        };
        var checkIssues = new Option<bool>("--check-issues")
        {
            Description = "Ask GitHub whether each issue exists; with --base, only those of new and changed notices.",
        };
        var format = new Option<string>("--format")
        {
            Description = "github makes annotations in a workflow. Default: text.",
        }.AcceptOnlyFromAmong("text", "json", "github");
        var command = new ExampleCommand(
            "validate",
            "Report every fault of a feed. Exit 1 if any is an error.",
            "notices-admin validate --base main --check-issues"
        )
        {
            feed,
            catalog,
            old,
            checkIssues,
            format,
            github.ApiUrl,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetRequiredValue(feed);
                var loading = Task.Run(() => CatalogFile.For(path, parsed.GetValue(catalog)), cancellation);
                var current = FeedFile.Read(path);
                var before = parsed.GetValue(old) is { } named ? FeedFile.ReadBase(named, path, around) : null;
                var changes = new FeedChanges(before, current);
                var validator = new FeedValidator(await loading, around.Today);
                var (issues, outage) = await github.LookUpAsync(parsed, parsed.GetValue(checkIssues) ? changes.Issues : []);
                var faults = validator.Check(changes, issues);
                Print(around, parsed.GetValue(format), faults, current);

                // Out of reach is no verdict, but the other faults were still worth telling.
                if (outage is not null)
                {
                    throw new NoticesException($"the issues could not be checked. {outage}");
                }

                return faults.Any(fault => fault.Severity == Severity.Error) ? ExitCode.ErrorsFound : ExitCode.Success;
            }
        );
        return command;
    }

    private static void Print(Surroundings around, string? format, IReadOnlyList<Diagnostic> faults, FeedDocument document)
    {
        if (format == "json")
        {
            var diagnostics = faults.Select(fault => new
            {
                fault.Code,
                Severity = fault.Severity.Word(),
                fault.Message,
                fault.Line,
                fault.Column,
                Pointer = fault.JsonPointer,
            });
            around.Data.WriteLine(SafeText.JsonForBuildLog(JsonSerializer.Serialize(new { diagnostics }, Json)));
            return;
        }

        // Nobody reads a list of old faults, and a workflow's step shows only ten annotations.
        var shown = faults.Where(fault => !fault.IsInUnchangedNotice).ToList();
        if (format == "github")
        {
            around.Data.Write(Annotations.Render(shown, document.File.Name));
        }
        else if (shown.Count > 0)
        {
            around.Print(DiagnosticText.Render(shown, document.File));
        }

        if (faults.Count > shown.Count)
        {
            var line = $"{Words.Count(faults.Count - shown.Count, "warning")} on unchanged notices. To see them, leave out --base.";
            around.Data.WriteLine(format == "github" ? $"::notice::{line}" : line);
        }

        var errors = faults.Count(fault => fault.Severity == Severity.Error);
        var counts = $"{Words.Count(errors, "error")}, {Words.Count(faults.Count - errors, "warning")}";
        around.Print($"{document.File.Name}: {Words.Count(document.Entries.Count, "notice")}, {counts}.");
    }
}
