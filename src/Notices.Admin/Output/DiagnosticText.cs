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
                // A minified feed is one line, of which only the part around the place is shown.
                var start = Math.Min(line.Length <= Width ? 0 : Math.Max(0, fault.Column - 1 - Before), line.Length);
                var shown = line.Substring(start, Math.Min(Width, line.Length - start))
                    .Select(c =>
                        c == '\t' ? ' '
                        : SafeText.IsUnsafe(c) ? '\uFFFD'
                        : c
                    );
                text.Append(
                    $"{fault.In(file.Name)}\n{fault.Line,6} | {string.Concat(shown)}\n{"",6} | {new string(' ', fault.Column - 1 - start)}^\n"
                );
            }
        }

        return text.ToString().TrimEnd('\n');
    }
}
