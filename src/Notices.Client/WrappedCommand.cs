namespace Notices.Client;

/// <summary>Another program, after which notices are shown.</summary>
/// <param name="Program">Its name or path.</param>
/// <param name="Arguments">Its arguments. Where they name an output folder, the construct tree is read from there.</param>
public sealed record WrappedCommand(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>Whether it is the stock CDK CLI with its own notices on. Those that it printed are then left out.</summary>
    public bool ShowsStockNotices { get; init; }

    internal string? Output => Option("--output", "-o");

    /// <summary>The CDK's <c>--app</c>, which may be the folder of an assembly made earlier.</summary>
    internal string? App => Option("--app", "-a");

    /// <summary>The file that the program's name stands for: on <c>PATH</c>, and with <c>PATHEXT</c> on Windows. Null if there is none.</summary>
    public string? Locate(UserEnvironment environment) => SearchPath.Find(Program, environment);

    private string? Option(string name, string letter) =>
        Arguments
            .Select(
                (argument, i) =>
                    argument.Split('=', 2) is var parts && (parts[0] == name || parts[0] == letter)
                        ? parts.ElementAtOrDefault(1) ?? Arguments.ElementAtOrDefault(i + 1)
                        : null
            )
            .LastOrDefault(value => !string.IsNullOrEmpty(value));
}
