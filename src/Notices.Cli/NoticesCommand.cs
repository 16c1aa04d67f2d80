using System.CommandLine;

namespace Notices.Cli;

/// <summary>The command line of <c>notices</c>.</summary>
internal static class NoticesCommand
{
    public static async Task<int> RunAsync(string[] args, Terminal console, UserEnvironment environment)
    {
        // What follows "--" is the wrapped command's, and the parser never sees it.
        var split = StartOfWrappedCommand(args);
        string[] wrapped = [.. args.Skip(split + 1)];
        var search = new SearchLine(console.Error, environment.Time);
        var terminal = console.Preceded(search.Clear);
        var options = new CommonOptions(environment, terminal, search.Show);
        var root = new RootCommand("Shows the notices that affect this project. With no command, it lists them.")
        {
            ListCommand.Create(options),
            CheckCommand.Create(options, terminal),
            RunCommand.Create(options, terminal, wrapped),
            BesideCommand.Create(options, wrapped),
            AdviseCommand.Create(options),
            AcknowledgeCommand.Create(options),
            UnacknowledgeCommand.Create(options),
            ExplainCommand.Create(options),
            CompletionCommand.Create("notices"),
        };
        options.AddTo(root);
        ListCommand.Define(root, options);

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

    private static int StartOfWrappedCommand(string[] args)
    {
        var dashes = Array.IndexOf(args, "--");
        var takesOne = dashes > 0 && args.Take(dashes).Any(word => word is "run" or BesideCommand.Name);
        return takesOne ? dashes : args.Length;
    }
}
