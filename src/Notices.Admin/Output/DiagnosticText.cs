using System.Text;

namespace Notices.Admin;

/// <summary>Each fault with its line of the source, and a mark under the place.</summary>
internal static class DiagnosticText
{
    private const int Before = 60;
    private const int Width = 140;

    public static string Render(IEnumerable<Diagnostic> faults, SourceFile file)
    {
        var text = new StringBuilder();
        foreach (var onLine in faults.GroupBy(fault => fault.Line))
        {
            var line = file.Line(onLine.Key);
            foreach (var fault in onLine)
            {
                var start = StartOfExcerpt(line, fault.Column);
                var excerpt = line.Substring(start, Math.Min(Width, line.Length - start));
                var indent = new string(' ', fault.Column - 1 - start);
                text.Append($"{fault.In(file.Name)}\n");
                text.Append($"{fault.Line,6} | {string.Concat(excerpt.Select(Printable))}\n");
                text.Append($"{"",6} | {indent}^\n");
            }
        }

        return text.ToString().TrimEnd('\n');
    }

    // A minified feed is one line, of which only the part around the place is shown.
    private static int StartOfExcerpt(string line, int column) =>
        line.Length <= Width ? 0 : Math.Clamp(column - 1 - Before, 0, line.Length);

    private static char Printable(char character) =>
        character switch
        {
            '\t' => ' ',
            _ when SafeText.IsUnsafe(character) => '\uFFFD',
            _ => character,
        };
}
