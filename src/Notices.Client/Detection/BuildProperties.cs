using System.Xml.Linq;

namespace Notices.Client;

/// <summary>What MSBuild and Maven files have in common: elements in any namespace, and versions given through properties.</summary>
internal static class BuildProperties
{
    private const int MostSubstitutions = 20;

    public static IEnumerable<XElement> Named(this IEnumerable<XElement> elements, string name) =>
        elements.Where(e => e.Name.LocalName == name);

    public static string? Child(this XElement element, string name) => element.Elements().Named(name).LastOrDefault()?.Value.Trim();

    /// <summary>The text with its properties filled in; null where one is unknown or they refer to each other.</summary>
    public static string? Expand(string? text, string opening, char closing, Func<string, string?> property)
    {
        for (var i = 0; i < MostSubstitutions && text is { Length: <= Limits.RangeLength }; i++)
        {
            if (text.IndexOf(opening, StringComparison.Ordinal) is not (>= 0 and var start))
            {
                return text.Trim();
            }

            var end = text.IndexOf(closing, start);
            text = end > 0 && property(text[(start + opening.Length)..end]) is { } value ? text[..start] + value + text[(end + 1)..] : null;
        }

        return null;
    }
}
