using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>The properties of a Maven, Gradle or MSBuild build. One that is set under a condition has several candidates.</summary>
/// <param name="reference">Finds a use of a property, with its name as the group "name".</param>
internal sealed class BuildProperties(Regex reference, StringComparer comparer)
{
    private const int MostSteps = 500;

    private readonly Dictionary<string, List<(string? Text, Literal? Literal)>> values = new(comparer);

    public bool Has(string name) => values.ContainsKey(name);

    public void Set(string name, string value, Literal? literal = null) => values[name] = [(value, literal)];

    /// <summary>Adds one more value that the property may have. Null stands for a value that is not known.</summary>
    public void Offer(string name, string? value, Literal? literal = null)
    {
        values.TryAdd(name, []);
        values[name].Add((value, literal));
    }

    /// <summary>
    /// Fills the properties into a text, and returns every possible result. A result is null if a property is unknown or circular.
    /// </summary>
    public List<string?> Expand(string? text) => [.. Trace(text, null).Select(result => result.Text).Distinct()];

    /// <summary>
    /// Like <see cref="Expand"/>, but also says where each result is written: in the last property filled in, or else in the text.
    /// </summary>
    public List<(string? Text, Literal? Literal)> Trace(string? text, Literal? literal)
    {
        var results = new List<(string? Text, Literal? Literal)>();
        var pending = new Queue<(string? Text, Literal? Literal)>([(text, literal)]);
        for (var step = 0; pending.TryDequeue(out var next); step++)
        {
            if (step == MostSteps)
            {
                results.Add((null, null));
                break;
            }

            if (next.Text is not { Length: <= Limits.RangeLength } current)
            {
                results.Add((null, null));
            }
            else if (reference.Match(current) is { Success: true } use)
            {
                foreach (var (value, its) in values.GetValueOrDefault(use.Groups["name"].Value) ?? [(null, null)])
                {
                    pending.Enqueue((value is null ? null : current[..use.Index] + value + current[(use.Index + use.Length)..], its));
                }
            }
            else
            {
                results.Add((current.Trim(), next.Literal));
            }
        }

        return [.. results.Distinct()];
    }
}
