using System.CommandLine;
using System.Globalization;

namespace Notices.Cli;

/// <summary>Reads the values that users type. Each method throws a <see cref="NoticesException"/> that shows the right form.</summary>
internal static class TypedValues
{
    private const int SecondsInADay = 86_400;
    private const double TooManySeconds = 1e11;

    public static Argument<string> IdArgument() =>
        new("ID") { Description = "The notice's number, owner/name#number, its issue's address, or an advisory's id." };

    public static Argument<string[]> IdsArgument(ArgumentArity arity) =>
        new("ID") { Description = "Each notice's number, owner/name#number, its issue's address, or an advisory's id.", Arity = arity };

    public static IReadOnlyList<Fact> Component(string text)
    {
        var at = text.LastIndexOf('@');
        if (at <= 0)
        {
            throw new NoticesException($"--component takes NAME@VERSION, such as framework@2.150.0, not \"{text}\".");
        }

        return Fact.Stated(text[..at], text[(at + 1)..], "--component");
    }

    public static Fact Bootstrap(string text)
    {
        var equals = text.LastIndexOf('=');
        if (equals <= 0 || !Versions.TryParse(text[(equals + 1)..], out var version))
        {
            throw new NoticesException($"--bootstrap takes ENV=N, such as aws://123456789012/eu-west-1=21, not \"{text}\".");
        }

        return Fact.Bootstrapped(text[..equals], version, "--bootstrap");
    }

    public static TimeSpan Timeout(string text)
    {
        var seconds = Number(text.TrimEnd('s'));
        if (seconds is null or <= 0 or > SecondsInADay)
        {
            throw new NoticesException($"--timeout takes seconds, more than 0 and up to a day, such as 3 or 0.5, not \"{text}\".");
        }

        return TimeSpan.FromSeconds(seconds.Value);
    }

    public static TimeSpan Age(string text)
    {
        var seconds = text.ToLowerInvariant() switch
        {
            "0" => 0,
            [.., 's'] => Number(text[..^1]),
            [.., 'm'] => Number(text[..^1]) * 60,
            [.., 'h'] => Number(text[..^1]) * 3600,
            [.., 'd'] => Number(text[..^1]) * SecondsInADay,
            _ => null,
        };
        if (seconds is null or >= TooManySeconds)
        {
            throw new NoticesException($"--max-age takes a number and its unit (s, m, h or d), such as 24h, not \"{text}\".");
        }

        return TimeSpan.FromSeconds(seconds.Value);
    }

    public static DateOnly Day(string text) =>
        Dates.Parse(text) ?? throw new NoticesException($"--until takes a date as YYYY-MM-DD, not \"{text}\".");

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;
}
