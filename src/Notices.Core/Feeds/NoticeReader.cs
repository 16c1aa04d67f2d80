using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Notices.Core;

/// <summary>Reads the entries of one feed. Equal ranges come back as one object, so that each is parsed once.</summary>
internal sealed class NoticeReader(Repository repository, string? acknowledgeCommand)
{
    private readonly Dictionary<string, VersionRange> ranges = [];
    private readonly Dictionary<string, ComponentName> names = [];

    public bool TryRead(JsonElement entry, [NotNullWhen(true)] out Notice? notice, out string fault)
    {
        notice = null;
        if (entry.Member("issueNumber").PositiveInteger() is not { } number)
        {
            fault = "\"issueNumber\" is not a positive whole number";
            return false;
        }

        if (entry.Member("title").Text() is not { } title || entry.Member("overview").Text() is not { } overview)
        {
            fault = "\"title\" or \"overview\" is not text";
            return false;
        }

        var componentsV2 = entry.Member("schemaVersion").Text() == "2" ? entry.Member("componentsV2") : null;
        if (ReadAlternatives(componentsV2 ?? entry.Member("components"), out fault) is not { } alternatives)
        {
            return false;
        }

        notice = new Notice(new NoticeId(repository, number), SafeText.Line(title), SafeText.Block(overview), alternatives)
        {
            Severity = Words.SeverityOf(entry.Member("severity").Text()),
            Aliases = entry.Member("aliases") is { } aliases
                ? [.. aliases.Items().Select(alias => alias.Text()).OfType<string>().Where(TypedId.IsAlias)]
                : [],
            AcknowledgeCommand = acknowledgeCommand,
            UsesComponentsV2 = componentsV2 is not null,
            Separators = ReadSeparators(entry.Member("dynamicValues")),
            Published = Dates.Parse(entry.Member("published").Text()),
            Expires = Dates.Parse(entry.Member("expires").Text()),
        };
        return true;
    }

    private List<IReadOnlyList<Component>>? ReadAlternatives(JsonElement? list, out string fault)
    {
        fault = "its components are not a list of names and versions";
        if (list is not { ValueKind: JsonValueKind.Array } entries)
        {
            return null;
        }

        var alternatives = new List<IReadOnlyList<Component>>(entries.GetArrayLength());
        foreach (var entry in entries.EnumerateArray())
        {
            var all = new List<Component>(1);
            foreach (var member in entry.ValueKind == JsonValueKind.Array ? entry.Items() : [entry])
            {
                if (member.Member("name").Text() is not { } name || member.Member("version").Text() is not { } text)
                {
                    return null;
                }

                if (text.Length > Limits.RangeLength)
                {
                    fault = $"a range is longer than the limit of {Limits.RangeLength} characters";
                    return null;
                }

                if (!ranges.TryGetValue(text, out var range))
                {
                    range = new VersionRange(SafeText.Line(text));
                    ranges[text] = range;
                }

                if (!names.TryGetValue(name, out var named))
                {
                    named = new ComponentName(SafeText.Line(name));
                    names[name] = named;
                }

                var where = named.IsLibrary && member.Member("where") is { } pattern ? new Condition(pattern) : null;
                all.Add(new Component(named, range) { Where = where });
            }

            alternatives.Add(all);
        }

        return alternatives;
    }

    private static IReadOnlyDictionary<string, string> ReadSeparators(JsonElement? dynamicValues)
    {
        Dictionary<string, string>? separators = null;
        foreach (var (name, value) in dynamicValues.Members())
        {
            if (value.Member("separator").Text() is { } separator)
            {
                separators ??= [];
                separators[name] = SafeText.Block(separator);
            }
        }

        return separators is null ? ReadOnlyDictionary<string, string>.Empty : separators;
    }
}
