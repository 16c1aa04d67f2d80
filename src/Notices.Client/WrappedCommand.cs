namespace Notices.Client;

/// <summary>Another program, after which notices are shown.</summary>
/// <param name="Program">Its name or path.</param>
/// <param name="Arguments">Its arguments. Where they name an output folder, the construct tree is read from there.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record WrappedCommand(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>Whether it is the stock CDK CLI with its own notices on. Those that it printed are then left out.</summary>
    public bool ShowsStockNotices { get; init; }

    /// <summary>Whether it is the CDK's CLI, asked only for its version or its help.</summary>
    internal bool OnlyAsksCdk =>
        Arguments.Prepend(Program).Any(word => Path.GetFileNameWithoutExtension(word.Split('@')[0]) is "cdk" or Packages.Cli)
        && Arguments.Any(word => word is "--version" or "--help" or "-h");

    internal string? Output => Option("--output", "-o");

    /// <summary>The CDK's <c>--app</c>, which may be the folder of an assembly made earlier.</summary>
    internal string? App => Option("--app", "-a");

    /// <summary>Returns the program's file, or null if there is none. It searches <c>PATH</c>, with <c>PATHEXT</c> on Windows.</summary>
    public string? Locate(UserEnvironment environment) => environment.Host.Locate(Program);

    /// <summary>The last value that the arguments give an option, as <c>--name value</c> or <c>--name=value</c>.</summary>
    internal string? Option(params string[] names)
    {
        string? last = null;
        foreach (var (index, argument) in Arguments.Index())
        {
            var parts = argument.Split('=', 2);
            var value = parts.Length == 2 ? parts[1] : Arguments.ElementAtOrDefault(index + 1);
            if (names.Contains(parts[0]) && !string.IsNullOrEmpty(value))
            {
                last = value;
            }
        }

        return last;
    }
}
