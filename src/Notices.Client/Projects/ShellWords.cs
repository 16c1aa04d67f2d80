namespace Notices.Client;

internal static class ShellWords
{
    /// <summary>A command's words, roughly: enough to find its programs and paths, never to run it.</summary>
    public static List<string> Split(string command)
    {
        var words = new List<string>();
        var rest = command.AsSpan().TrimStart();
        while (!rest.IsEmpty)
        {
            var quoted = rest[0] is '"' or '\'';
            var length = quoted ? rest[1..].IndexOf(rest[0]) : rest.IndexOfAny(" \t=;");
            rest = rest[(quoted ? 1 : 0)..];
            words.Add(rest[..(length < 0 ? rest.Length : length)].ToString());
            rest = length < 0 ? [] : rest[(length + 1)..].TrimStart();
        }

        return words;
    }
}
