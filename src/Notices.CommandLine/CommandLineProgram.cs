using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Notices.CommandLine;

/// <summary>Parses the arguments of all three programs. It ends help with an example, and makes a usage error one line.</summary>
internal static class CommandLineProgram
{
    /// <exception cref="NoticesException">The arguments are wrong, or the command could not do its job.</exception>
    public static Task<int> RunAsync(Command root, string example, IReadOnlyList<string> args, TextWriter output)
    {
        foreach (var option in root.Options)
        {
            if (option is HelpOption { Action: HelpAction usual })
            {
                option.Action = new HelpWithExample(usual, example);
            }
        }

        // Response files are off, or the package "@aws-cdk/core" would be read as a file of further arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [.., var error])
        {
            var command = PathOf(parsed.CommandResult.Command);
            var fault = error.Message.Replace("\n\t", " ", StringComparison.Ordinal).TrimEnd('.');
            var message = Mistyped(parsed) ?? $"{fault}. See {command} --help.";
            throw new NoticesException(WithoutSecrets(message, args));
        }

        return parsed.InvokeAsync(
            new InvocationConfiguration
            {
                Output = output,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
    }

    /// <summary>Returns the message that a user sees when an exception ends the program.</summary>
    public static string Describe(Exception e) =>
        e switch
        {
            NoticesException => e.Message,
            OutOfMemoryException => "out of memory: the input is too large for the memory that this process may use.",
            _ => $"internal error, please report it: {e}",
        };

    /// <summary>Takes out of a message each of the arguments that may be an address with a password or a signed query.</summary>
    public static string WithoutSecrets(string message, IEnumerable<string> args)
    {
        foreach (var address in args.Where(MayHoldSecret))
        {
            message = message.Replace(address, "(an address that may hold a secret)", StringComparison.Ordinal);
        }

        return message;
    }

    private static bool MayHoldSecret(string word) => word.Contains(":/", StringComparison.Ordinal) && word.AsSpan().ContainsAny('@', '?');

    private static string? Mistyped(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var options = command.Options.Concat(parsed.RootCommandResult.Command.Options.Where(option => option.Recursive));
        var commands = command.Subcommands.SelectMany(other => other.Aliases.Prepend(other.Name));
        if (parsed.UnmatchedTokens is not [var typed, ..])
        {
            return null;
        }

        var isOption = typed.StartsWith('-');
        var known = (isOption ? options.Select(option => option.Name).Union(BuiltInOptions(command)) : commands)
            .Where(name => name != typed)
            .ToList();
        var meant = Spelling.Nearest(typed, known)
            ?? known.Find(name => typed.Length > 2 && name.StartsWith(typed, StringComparison.Ordinal));
        if (meant is null)
        {
            return null;
        }

        var kind = isOption ? "an option" : "a command";
        return $"\"{typed}\" is not {kind}. Did you mean \"{meant}\"? See {PathOf(command)} --help.";
    }

    private static string[] BuiltInOptions(Command command) => command.Parents.Any() ? ["--help"] : ["--help", "--version"];

    private static string PathOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    private sealed class HelpWithExample(HelpAction usual, string rootExample) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var code = usual.Invoke(parseResult);
            var example = (parseResult.CommandResult.Command as ExampleCommand)?.Example ?? rootExample;
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
            return code;
        }
    }
}
