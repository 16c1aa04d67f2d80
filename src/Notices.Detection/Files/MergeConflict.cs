using System.Text;

namespace Notices.Detection;

/// <summary>The lines that Git puts around a conflict. A reader that passed over them would take both sides for one file.</summary>
internal static class MergeConflict
{
    public static bool IsMarker(ReadOnlySpan<byte> line) =>
        line is [(byte)'<' or (byte)'>', _, _, _, _, _, _, .. var label]
        && !line[..7].ContainsAnyExcept(line[0])
        && label is [] or [(byte)' ', ..];

    public static NoticesException At(string path, long line) =>
        new(FormattableString.Invariant($"{path}:{line}: has an unresolved merge conflict."));

    /// <exception cref="NoticesException">A line of the text is a marker.</exception>
    public static void Refuse(ReadOnlySpan<char> text, string path)
    {
        var number = 0;
        foreach (var range in text.Split('\n'))
        {
            number++;
            if (text[range] is ['<' or '>', ..] line && IsMarker(Encoding.UTF8.GetBytes(line.ToString())))
            {
                throw At(path, number);
            }
        }
    }
}
