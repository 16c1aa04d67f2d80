namespace Notices.Admin;

/// <summary>Faults as GitHub's workflow commands, which put them on the lines of a pull request.</summary>
internal static class Annotations
{
    // A step shows only ten, so errors go first.
    public static string Render(IEnumerable<Diagnostic> faults, string path)
    {
        var file = Property(path.Replace('\\', '/'));
        return string.Concat(faults.OrderByDescending(fault => fault.Severity).Select(fault => Command(fault, file)));
    }

    private static string Command(Diagnostic fault, string file) =>
        $"::{fault.Severity.Word()} file={file},line={fault.Line},col={fault.Column},title={fault.Code}::{Data(fault.Message)}\n";

    private static string Data(string text) => SafeText.ForBuildLog(text).Replace("%", "%25").Replace("\r", "%0D").Replace("\n", "%0A");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
