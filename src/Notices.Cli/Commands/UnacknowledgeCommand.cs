using System.CommandLine;

namespace Notices.Cli;

internal static class UnacknowledgeCommand
{
    public static Command Create(CommonOptions options)
    {
        var ids = TypedValues.IdsArgument(ArgumentArity.OneOrMore);
        var global = new Option<bool>("--global") { Description = "Undo an acknowledgement that was made with --global." };
        var command = new ExampleCommand("unacknowledge", "Show an acknowledged notice again.", "notices unacknowledge 37013")
        {
            ids,
            global,
        };
        command.Aliases.Add("unack");
        command.SetAction(parsed =>
        {
            var given = parsed.GetRequiredValue(ids).Select(TypedId.Parse).ToList();
            var scope = parsed.GetValue(global) ? AcknowledgementScope.User : AcknowledgementScope.Project;
            var output = options.Output(parsed);
            var removed = given.SelectMany(id => Remove(id, scope, options.Client(parsed), output)).ToList();
            if (output.Format == Format.Json)
            {
                output.Terminal.Out.Write(JsonOutput.Removed(removed));
            }
        });
        return command;
    }

    private static IReadOnlyList<Acknowledgement> Remove(TypedId id, AcknowledgementScope scope, NoticesClient client, ReportOutput output)
    {
        var (removed, remaining) = client.Unacknowledge(id, scope);
        if (removed.Count > 0)
        {
            var files = Words.List(removed.Select(acknowledgement => acknowledgement.File).Distinct());
            output.Confirm($"Removed the acknowledgement of {removed[0].Id} from {files}.");
        }
        else
        {
            var where = scope == AcknowledgementScope.User ? "for this user" : "in this project";
            output.Confirm($"{id} was not acknowledged {where}.");
        }

        foreach (var other in remaining)
        {
            output.Terminal.Say($"{other.Id} is still acknowledged in {other.File}.");
        }

        return removed;
    }
}
