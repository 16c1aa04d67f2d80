using System.CommandLine;
using System.Globalization;

namespace Notices.Cli;

/// <summary>Reads the values that users type. Each method throws a <see cref="NoticesException"/> that shows the right form.</summary>
internal static class TypedValues
{
    public static Argument<string> IdArgument() =>
        new("ID") { Description = "The notice's number, owner/name#number, its issue's address, or an advisory's id." };

    public static Argument<string[]> IdsArgument(ArgumentArity arity) =>
        new("ID") { Description = "Each notice's number, owner/name#number, its issue's address, or an advisory's id.", Arity = arity };

    public static IReadOnlyList<Fact> Component(string text) =>
        text.LastIndexOf('@') is > 0 and var at
            ? Fact.Stated(text[..at], text[(at + 1)..], "--component")
            : throw new NoticesException($"--component takes NAME@VERSION, such as framework@2.150.0, not \"{text}\".");

    public static Fact Bootstrap(string text) =>
        text.LastIndexOf('=') is > 0 and var at && Versions.TryParse(text[(at + 1)..], out var version)
            ? Fact.Bootstrapped(text[..at], version, "--bootstrap")
            : throw new NoticesException($"--bootstrap takes ENV=N, such as aws://123456789012/eu-west-1=21, not \"{text}\".");

    public static TimeSpan Timeout(string text) =>
        Number(text.TrimEnd('s')) is > 0 and <= 86_400 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new NoticesException($"--timeout takes seconds, more than 0 and up to a day, such as 3 or 0.5, not \"{text}\".");

    public static TimeSpan Age(string text)
    {
        int? unit = text.ToLowerInvariant() switch
        {
            "0" or [.., 's'] => 1,
            [.., 'm'] => 60,
            [.., 'h'] => 3600,
            [.., 'd'] => 86_400,
            _ => null,
        };
        return (text == "0" ? 0 : unit * Number(text[..^Math.Min(1, text.Length)])) is < 1e11 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new NoticesException($"--max-age takes a number and its unit (s, m, h or d), such as 24h, not \"{text}\".");
    }

    public static DateOnly Day(string text) =>
        Dates.Parse(text) ?? throw new NoticesException($"--until takes a date as YYYY-MM-DD, not \"{text}\".");

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;
}
