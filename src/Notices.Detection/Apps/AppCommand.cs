using System.Buffers;

namespace Notices.Detection;

/// <summary>The command that runs an app, read roughly: enough to find its programs and paths, never to run it.</summary>
internal sealed class AppCommand
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t=;&()");
    private static readonly string[] ScriptEndings = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".py", ".go"];

    public AppCommand(string text, string projectFolder)
    {
        Text = text;
        Words = Split(text);
        var target = Words.SkipWhile(word => word is not ("cd" or "pushd")).Skip(1).FirstOrDefault();
        var entered = target is null ? null : Paths.Resolve(target, projectFolder);
        Folder = Directory.Exists(entered) ? entered : projectFolder;
    }

    public string Text { get; }

    public IReadOnlyList<string> Words { get; }

    /// <summary>The folder that it runs in, after any <c>cd</c>.</summary>
    public string Folder { get; }

    /// <summary>The full path of the source file that it starts, if it names one. The app comes last, after any build step.</summary>
    public string? Script => Words.LastOrDefault(IsOwnScript) is { } script ? Paths.Resolve(script, Folder) : null;

    public static string ProgramName(string word) => Path.GetFileNameWithoutExtension(word.Split('/', '\\')[^1]).ToLowerInvariant();

    /// <summary>Whether one of the words is this program, with or without a path.</summary>
    public bool Runs(string program) =>
        Words.Any(word => ProgramName(word) == program && Path.GetExtension(word) is "" or ".exe" or ".cmd");

    /// <summary>Returns the word that follows each use of one of these options.</summary>
    public IEnumerable<string> Values(params string[] options) => Words.Skip(1).Where((_, before) => options.Contains(Words[before]));

    /// <summary>The folder that the last use of an option names, if that exists.</summary>
    public string? NamedFolder(params string[] options) =>
        Values(options).Select(path => Paths.Resolve(path, Folder)).LastOrDefault(Directory.Exists);

    private static bool IsOwnScript(string word) =>
        ScriptEndings.Contains(Path.GetExtension(word)) && !word.Contains("node_modules", StringComparison.Ordinal);

    private static List<string> Split(string command)
    {
        var words = new List<string>();
        var rest = command.AsSpan().TrimStart();
        while (!rest.IsEmpty)
        {
            var isQuoted = rest[0] is '"' or '\'';
            var word = isQuoted ? TakeQuoted(ref rest) : TakeUpTo(rest.IndexOfAny(Separators), ref rest);

            // After "sh -c" the quoted text is itself a command. The recursion ends, since that text cannot hold its own kind of quote.
            if (isQuoted && words is [.., "-c" or "/c"])
            {
                words.AddRange(Split(word));
            }
            else if (word.Length > 0)
            {
                words.Add(word);
            }
        }

        return words;
    }

    private static string TakeQuoted(ref ReadOnlySpan<char> rest)
    {
        var quote = rest[0];
        rest = rest[1..];
        return TakeUpTo(rest.IndexOf(quote), ref rest);
    }

    /// <param name="end">Where the character that ends the word stands; negative where the word runs to the end.</param>
    private static string TakeUpTo(int end, ref ReadOnlySpan<char> rest)
    {
        var word = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..].TrimStart();
        return word.ToString();
    }
}
