using System.CommandLine;

namespace Notices.Cli;

/// <summary>
/// The hidden command that the plugin for the stock CLI starts. It works like <c>run --beside-cdk</c>, but for a <c>cdk</c> that is
/// already running. A line on standard input tells it that <c>cdk</c> has ended.
/// </summary>
internal static class BesideCommand
{
    public const string Name = "beside";

    public static Command Create(CommonOptions options, string[] running)
    {
        var isTerminal = new Option<bool>("--terminal") { Description = "What is printed will be passed on to a terminal." };
        var command = new Command(Name, "Show notices after a cdk command that is running already.") { isTerminal };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            if (running.Length == 0)
            {
                throw new NoticesException("Give the running command after \"--\".");
            }

            if (PluginMark.IsSet(options.Environment))
            {
                return;
            }

            var pending = options.Client(parsed).Begin(new WrappedCommand(running[0], running[1..]) { ShowsStockNotices = true });
            if (!WaitForTheCommandsEnd())
            {
                return;
            }

            var output = options.Output(parsed);
            var hasColour = parsed.GetValue(isTerminal) && Terminal.WelcomesColour(options.Environment);
            var terminal = output.Terminal with { Error = output.Terminal.Error with { HasColour = hasColour } };
            (output with { Terminal = terminal, Program = TypedName.ThroughNpx }).PrintBesideCommand(pending);
        });
        return command;
    }

    /// <summary>Returns false if the command was killed, which closes the input without a line.</summary>
    private static bool WaitForTheCommandsEnd()
    {
        using var input = Console.OpenStandardInput();
        return input.ReadByte() >= 0;
    }
}
