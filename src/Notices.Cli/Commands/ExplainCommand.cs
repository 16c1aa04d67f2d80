using System.CommandLine;

namespace Notices.Cli;

internal static class ExplainCommand
{
    public static Command Create(CommonOptions options)
    {
        var id = TypedValues.IdArgument();
        var command = new ExampleCommand(
            "explain",
            "Say why a notice does or does not apply here, component by component.",
            "notices explain 37041"
        )
        {
            id,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var explanation = await options.Client(parsed).ExplainAsync(TypedId.Parse(parsed.GetRequiredValue(id)), cancellation);
                options.Output(parsed).Print(explanation);
            }
        );
        return command;
    }
}
