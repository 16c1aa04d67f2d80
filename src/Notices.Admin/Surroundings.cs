using System.Text;

namespace Notices.Admin;

/// <summary>The streams, variables and clock that the commands work with.</summary>
internal sealed class Surroundings(
    TextReader input,
    TextWriter output,
    TextWriter error,
    Func<string, string?> variables,
    TimeProvider time
)
{
    public TimeProvider Time => time;

    public DateOnly Today => Dates.Utc(time.GetUtcNow());

    /// <summary>Standard output, for what must reach it unchanged: JSON, Markdown and workflow commands.</summary>
    public TextWriter Data => output;

    /// <summary>A variable of the environment; null if it is empty.</summary>
    public string? this[string name] => variables(name) is { Length: > 0 } value ? value : null;

    public static Surroundings OfThisProcess()
    {
        // A file or a pipe gets UTF-8 whatever the locale says.
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        TextWriter Writer(bool redirected, Stream stream, Func<TextWriter> console) =>
            redirected || !OperatingSystem.IsWindows()
                ? TextWriter.Synchronized(new StreamWriter(stream, utf8) { AutoFlush = true, NewLine = "\n" })
                : console();

        return new Surroundings(
            Console.IsInputRedirected ? new StreamReader(Console.OpenStandardInput(), utf8) : Console.In,
            Writer(Console.IsOutputRedirected, Console.OpenStandardOutput(), () => Console.Out),
            Writer(Console.IsErrorRedirected, Console.OpenStandardError(), () => Console.Error),
            Environment.GetEnvironmentVariable,
            TimeProvider.System
        );
    }

    /// <summary>A result, on standard output. It may quote input, which neither a terminal nor a build log may obey.</summary>
    public void Print(string text) => output.WriteLine(SafeText.ForBuildLog(SafeText.Block(text)));

    /// <summary>Progress or a complaint, on standard error.</summary>
    public void Say(string text) => error.WriteLine(SafeText.ForBuildLog(SafeText.Block(text)));

    /// <summary>The answer to a question; null when the input has ended.</summary>
    public string? Ask(string question)
    {
        error.Write($"{question}: ");
        var answer = input.ReadLine();
        if (answer is null)
        {
            error.Write('\n');
        }

        return answer?.Trim();
    }
}
