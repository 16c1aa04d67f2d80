namespace Notices.Cli;

/// <param name="Write">Takes text that is ready to be shown.</param>
/// <param name="HasColour">Whether ANSI colours are welcome.</param>
internal sealed record Channel(Action<string> Write, bool HasColour, bool IsTerminal = false);

/// <summary>Standard output and standard error.</summary>
/// <param name="IsBuildLog">Whether a CI system reads the output, and would obey commands in it.</param>
internal sealed record Terminal(Channel Out, Channel Error, bool IsBuildLog)
{
    public static Terminal OfThisProcess(UserEnvironment environment)
    {
        var colour = WelcomesColour(environment);
        var isBuildLog = (environment["GITHUB_ACTIONS"] ?? environment["TF_BUILD"] ?? environment["TEAMCITY_VERSION"]) is not null;
        if (OperatingSystem.IsWindows())
        {
            return new Terminal(
                Windows(Console.Out, Console.OpenStandardOutput(), Console.IsOutputRedirected, colour),
                Windows(Console.Error, Console.OpenStandardError(), Console.IsErrorRedirected, colour),
                isBuildLog
            );
        }

        // This bypasses Console, which would set the terminal's keypad mode and undo modes that a wrapped command has chosen.
        Channel Descriptor(int number)
        {
            var isTerminal = Libc.IsTerminal(number) == 1;
            return new Channel(text => Libc.WriteAll(number, text), colour && isTerminal, isTerminal);
        }

        return new Terminal(Descriptor(1), Descriptor(2), isBuildLog);
    }

    /// <summary>Whether colours may go to a terminal. On Windows, only Windows Terminal and its like understand escapes unasked.</summary>
    public static bool WelcomesColour(UserEnvironment environment)
    {
        var understandsEscapes = !OperatingSystem.IsWindows() || (environment["WT_SESSION"] ?? environment["TERM_PROGRAM"]) is not null;
        return understandsEscapes && environment["NO_COLOR"] is null && environment["TERM"] != "dumb";
    }

    /// <summary>Returns a terminal that calls <paramref name="before"/> ahead of each write.</summary>
    public Terminal Preceded(Action before)
    {
        Channel Wrap(Channel channel) =>
            channel with
            {
                Write = text =>
                {
                    before();
                    channel.Write(text);
                },
            };

        return this with
        {
            Out = Wrap(Out),
            Error = Wrap(Error),
        };
    }

    /// <summary>One line of our own, on standard error.</summary>
    public void Say(string line) => Error.Write(Guard($"notices: {SafeText.Line(line)}\n"));

    public string Guard(string text) => IsBuildLog ? SafeText.ForBuildLog(text) : text;

    private static Channel Windows(TextWriter console, Stream stream, bool redirected, bool colour) =>
        redirected
            ? new Channel(text => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)), false)
            : new Channel(console.Write, colour, IsTerminal: true);
}
