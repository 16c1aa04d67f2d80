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
        var root = CreateRoot(args[..split]);
        root.Add(ListCommand.Create(options));
        root.Add(CheckCommand.Create(options, terminal));
        root.Add(RunCommand.Create(options, terminal, wrapped));
        root.Add(BesideCommand.Create(options, wrapped));
        root.Add(AdviseCommand.Create(options));
        root.Add(AcknowledgeCommand.Create(options));
        root.Add(UnacknowledgeCommand.Create(options));
        root.Add(ExplainCommand.Create(options));
        root.Add(CompletionCommand.Create("notices"));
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
            // A misplaced address may have been taken for an id or a command, which errors quote. A feed's own is already shown safely.
            var misplaced = args.Where((_, index) => index == 0 || args[index - 1] != "--feed");
            terminal.Say(CommandLineProgram.WithoutSecrets(CommandLineProgram.Describe(e), misplaced));
            return ExitCode.CannotTell;
        }
    }

    // RootCommand adds help, --version and completion, but its reflection and resources cost a twelfth of a run. So it is used only if
    // the arguments ask for one of those.
    private static Command CreateRoot(string[] args)
    {
        static bool AsksForBuiltIn(string word) => word is "--help" or "-h" or "/h" or "-?" or "/?" or "--version" or ['[', ..];

        const string Description = "Shows the notices that affect this project. With no command, it lists them.";
        return Array.Exists(args, AsksForBuiltIn) ? new RootCommand(Description) : new Command("notices", Description);
    }

    private static int StartOfWrappedCommand(string[] args)
    {
        var dashes = Array.IndexOf(args, "--");
        var takesOne = dashes > 0 && args.Take(dashes).Any(word => word is "run" or BesideCommand.Name);
        return takesOne ? dashes : args.Length;
    }
}
