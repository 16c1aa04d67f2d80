using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>A tree names each construct by its own class only, so the stock CLI shows a notice on a base class to no user of a subclass.</summary>
internal sealed class SubclassRules(Catalog catalog)
{
    public static readonly Rule Missed = new("N037", Severity.Warning, "A construct has subclasses, whose users the stock CLI would miss.");

    private const int MostNamed = 8;

    private readonly Lazy<ILookup<string, string>> children = new(() =>
        catalog.Inheritances.ToLookup(step => step.Base, step => step.Subclass)
    );
    private readonly Dictionary<string, List<string>> known = [];

    public IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        var members = notice.Groups.SelectMany(group => group.Members).ToList();
        foreach (var member in members.DistinctBy(member => member.Name))
        {
            if (Uncovered(member.Name, member.Range, [.. members.Select(other => other.Name)]) is { Count: > 0 } missed)
            {
                yield return notice.Report(
                    Missed,
                    member.NameNode,
                    $"The stock CLI shows this to no user of a subclass of {Quote(member.Name.Text)}: {Words.FirstFew(missed, MostNamed)}. "
                        + "Add those that are affected; notices-admin new --subclasses adds all."
                );
            }
        }
    }

    /// <summary>The subclasses in the construct's own package that exist in the range and that none of the names covers.</summary>
    public List<string> Uncovered(ComponentName name, VersionRange range, IReadOnlyList<ComponentName> named)
    {
        bool IsCovered(string subclass) =>
            named.Any(other =>
                other.Text == subclass || (other.Text.EndsWith('.') && subclass.StartsWith(other.Text, StringComparison.Ordinal))
            );
        bool IsThere(string subclass) =>
            catalog[name.Package]?.Constructs.GetValueOrDefault(subclass[(name.Package!.Length + 1)..])?.Overlaps(range) == true;
        return name.Kind == ComponentKind.Construct ? Descendants(name).FindAll(subclass => !IsCovered(subclass) && IsThere(subclass)) : [];
    }

    // A catalog of version 1 has no base classes, so those that are built in count too.
    private List<string> Descendants(ComponentName name)
    {
        if (known.TryGetValue(name.Text, out var descendants))
        {
            return descendants;
        }

        var seen = new HashSet<string> { name.Text };
        var all = new List<string>();
        var waiting = new Queue<string>(children.Value[name.Text].Concat(BuiltInCatalog.SubclassesOf(name.Text)));
        while (waiting.TryDequeue(out var subclass))
        {
            if (!seen.Add(subclass))
            {
                continue;
            }

            all.Add(subclass);
            foreach (var child in children.Value[subclass])
            {
                waiting.Enqueue(child);
            }
        }

        static bool IsAbstract(string type) =>
            type.EndsWith("Base", StringComparison.Ordinal) || type.Contains(".Base", StringComparison.Ordinal);
        descendants =
        [
            .. all.Where(type => type.StartsWith($"{name.Package}.", StringComparison.Ordinal) && !IsAbstract(type))
                .Order(StringComparer.Ordinal),
        ];
        known[name.Text] = descendants;
        return descendants;
    }
}
