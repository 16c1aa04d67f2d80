using System.CommandLine;

namespace Notices.Cli;

/// <summary>The command line of <c>notices</c>.</summary>
internal static class NoticesCommand
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, UserEnvironment environment)
    {
        // What follows "--" is the wrapped command's, and the parser never sees it.
        var split = Array.IndexOf(args, "--") is >= 0 and var dashes && args.AsSpan(0, dashes).Contains("run") ? dashes : args.Length;
        var options = new CommonOptions(environment);
        var root = new RootCommand("Shows the notices that affect this project. With no command, it lists them.")
        {
            ListCommand.Create(options, terminal),
            CheckCommand.Create(options, terminal),
            RunCommand.Create(options, terminal, [.. args.Skip(split + 1)]),
            AcknowledgeCommand.Create(options, terminal),
            UnacknowledgeCommand.Create(options, terminal),
            ExplainCommand.Create(options, terminal),
            CompletionCommand.Create("notices"),
        };
        options.AddTo(root);
        ListCommand.Define(root, options, terminal);

        var help = new StringWriter();
        try
        {
            var code = await CommandLineProgram.RunAsync(root, "notices run -- cdk synth", args[..split], help);
            terminal.Out.Write(help.ToString());
            return code;
        }
        catch (Exception e)
        {
            terminal.Say(CommandLineProgram.Describe(e));
            return ExitCode.CannotTell;
        }
    }
}
