using System.CommandLine;

namespace Notices.Cli;

internal static class UnacknowledgeCommand
{
    public static Command Create(CommonOptions options, Terminal terminal)
    {
        var id = TypedValues.IdArgument();
        var global = new Option<bool>("--global") { Description = "Undo an acknowledgement that was made with --global." };
        var command = new ExampleCommand("unacknowledge", "Show an acknowledged notice again.", "notices unacknowledge 37013")
        {
            id,
            global,
        };
        command.Aliases.Add("unack");
        command.SetAction(parsed =>
        {
            var typed = TypedId.Parse(parsed.GetRequiredValue(id));
            var scope = parsed.GetValue(global) ? AcknowledgementScope.User : AcknowledgementScope.Project;
            var (removed, remaining) = options.Client(parsed).Unacknowledge(typed, scope);

            var output = options.Output(parsed);
            output.Confirm(
                removed is [var first, ..]
                    ? $"Removed the acknowledgement of {first.Id} from {Words.List(removed.Select(a => a.File).Distinct())}."
                    : $"{typed} was not acknowledged {(scope == AcknowledgementScope.User ? "for this user" : "in this project")}."
            );
            foreach (var other in remaining)
            {
                terminal.Say($"{other.Id} is still acknowledged in {other.File}.");
            }

            if (options.Format(parsed) == Format.Json)
            {
                terminal.Out.Write(JsonOutput.Removed(removed));
            }
        });
        return command;
    }
}
