using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>The properties of a Maven, Gradle or MSBuild build. One that is set under a condition has several candidates.</summary>
/// <param name="reference">Finds a use of a property, with its name as the group "name".</param>
internal sealed class BuildProperties(Regex reference, StringComparer comparer)
{
    private const int MostSteps = 500;

    private readonly Dictionary<string, List<string?>> values = new(comparer);

    public bool Has(string name) => values.ContainsKey(name);

    public void Set(string name, string value) => values[name] = [value];

    /// <summary>Adds a value that the property may have. Null is one that cannot be told.</summary>
    public void Offer(string name, string? value)
    {
        values.TryAdd(name, []);
        values[name].Add(value);
    }

    /// <summary>Every text that this one may become. Null stands for one with a property that is unknown or refers to itself.</summary>
    public List<string?> Expand(string? text)
    {
        var results = new List<string?>();
        var pending = new Queue<string?>([text]);
        for (var step = 0; pending.TryDequeue(out var next); step++)
        {
            if (step == MostSteps)
            {
                results.Add(null);
                break;
            }

            if (next is not { Length: <= Limits.RangeLength })
            {
                results.Add(null);
            }
            else if (reference.Match(next) is { Success: true } use)
            {
                foreach (var value in values.GetValueOrDefault(use.Groups["name"].Value) ?? [null])
                {
                    pending.Enqueue(value is null ? null : next[..use.Index] + value + next[(use.Index + use.Length)..]);
                }
            }
            else
            {
                results.Add(next.Trim());
            }
        }

        return [.. results.Distinct()];
    }
}
