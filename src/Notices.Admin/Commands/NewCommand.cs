using System.CommandLine;

namespace Notices.Admin;

internal sealed class NewCommand(Surroundings around)
{
    private readonly Argument<string> feed = FeedFile.Argument();
    private readonly Option<string> catalog = CatalogFile.Option();
    private readonly NoticeForm form = new(around);

    public static Command Create(Surroundings around)
    {
        var adding = new NewCommand(around);
        var command = new ExampleCommand(
            "new",
            "Add a notice to the top of the feed. What the options leave open is asked for.",
            "notices-admin new --issue 31885 --title \"Deploys hang\" --overview \"Upgrade to 2.1106.0.\" "
                + "--component \"cli@>=2.1103.0 <2.1106.0\""
        )
        {
            adding.feed,
            adding.catalog,
        };
        Array.ForEach(adding.form.Options, command.Add);
        command.SetAction(adding.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var answers = new Answers(parsed, around);
        var code = ExitCode.NotDone;
        try
        {
            code = AskUntilAdded(parsed, answers);
            return code;
        }
        finally
        {
            if (code != ExitCode.Success && answers.IsInteractive)
            {
                around.Say($"The notice was not added. This command holds your answers:\n{CommandWith(parsed, answers)}");
            }
        }
    }

    private int AskUntilAdded(ParseResult parsed, Answers answers)
    {
        var path = parsed.GetRequiredValue(feed);
        var known = CatalogFile.For(path, parsed.GetValue(catalog));
        var current = FeedFile.ReadSound(path).ToFeed();
        while (true)
        {
            var (code, faulty) = TryAdd(parsed, answers, current, known);
            if (code == ExitCode.Success || !answers.IsInteractive)
            {
                return code;
            }

            // A fault may lie between two answers, such as a range and the text, so the others are offered if the faulty one is kept.
            if (!answers.Revise(faulty) && !answers.Revise(form.Fields.Except(faulty)))
            {
                return code;
            }
        }
    }

    private (int Code, List<Option> Faulty) TryAdd(ParseResult parsed, Answers answers, Feed current, Catalog known)
    {
        try
        {
            var notice = form.Fill(parsed, answers, current, known);

            // The file is locked only now, since answering the questions may have taken minutes.
            using var edit = new FeedEdit(parsed.GetRequiredValue(feed), known, around);
            var errors = edit.Add(notice);
            if (errors is [])
            {
                return (ExitCode.Success, []);
            }

            if (!answers.IsInteractive)
            {
                edit.ShowRefused(notice);
            }

            return (ExitCode.ErrorsFound, [.. errors.SelectMany(form.OptionsBehind).Distinct()]);
        }
        catch (RefusedAnswerException e)
        {
            around.Say($"notices-admin: {e.Message}");
            return (ExitCode.NotDone, [e.Option]);
        }
    }

    private string CommandWith(ParseResult parsed, Answers answers)
    {
        List<string> words = ["notices-admin", "new", parsed.GetRequiredValue(feed), .. form.Arguments(parsed, answers)];
        if (parsed.GetValue(catalog) is { } named)
        {
            words.AddRange(catalog.Name, named);
        }

        return string.Join(' ', words.Select(Shell.Quoted));
    }
}
