using System.ComponentModel;
using System.Diagnostics;

namespace Notices.Cli;

/// <summary>Runs a command on Windows, where npm installs <c>cdk</c> as the batch file <c>cdk.cmd</c>.</summary>
internal static class WindowsProcess
{
    public static int Run(WrappedCommand command, UserEnvironment environment, Terminal terminal, Action afterwards)
    {
        if (command.Locate(environment) is not { } program)
        {
            terminal.Say($"{command.Program}: command not found.");
            return ExitCode.CommandNotFound;
        }

        // The console sends Ctrl-C to the command too, which decides what it means.
        var interrupted = false;
        Console.CancelKeyPress += (_, press) =>
        {
            interrupted = true;
            press.Cancel = true;
        };
        try
        {
            using var process = Process.Start(StartInfo(program, command.Arguments, environment))!;
            process.WaitForExit();
            if (!interrupted)
            {
                afterwards();
            }

            return process.ExitCode;
        }
        catch (Win32Exception e)
        {
            terminal.Say($"{command.Program}: {e.Message}");
            return ExitCode.CommandNotExecutable;
        }
    }

    public static ProcessStartInfo StartInfo(string program, IReadOnlyList<string> arguments, UserEnvironment environment)
    {
        var isBatchFile = Path.GetExtension(program).ToLowerInvariant() is ".cmd" or ".bat";
        if (!isBatchFile)
        {
            return new ProcessStartInfo(program, arguments);
        }

        var line = string.Join(' ', arguments.Prepend(program).Select(Quote));
        return new ProcessStartInfo(environment["ComSpec"] ?? "cmd.exe", $"/d /e:on /v:off /s /c \"{line}\"");
    }

    // Inside quotes, cmd.exe treats only the quote and the percent sign specially. A quote is doubled, so that the quoting goes on. Each
    // percent sign is followed by an expansion to nothing, so that it cannot start a variable's name.
    private static string Quote(string argument)
    {
        if (argument.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new NoticesException("A batch file cannot be given an argument with a line break.");
        }

        var pieces = argument.Split('"').Select(WithLastBackslashesDoubled);
        var escaped = string.Join("\"\"", pieces).Replace("%", "%%cd:~,%", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    // A quote follows each piece, and a backslash before a quote would escape it.
    private static string WithLastBackslashesDoubled(string piece)
    {
        var backslashes = piece.Length - piece.TrimEnd('\\').Length;
        return piece + new string('\\', backslashes);
    }
}
