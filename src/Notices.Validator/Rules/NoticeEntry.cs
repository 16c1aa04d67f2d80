namespace Notices.Validator;

/// <summary>A component as it stands in the file.</summary>
internal sealed record ComponentEntry(Node NameNode, Node RangeNode, ComponentName Name, VersionRange Range)
{
    public Node? Where => NameNode.Parent!["where"];
}

/// <summary>An alternative as it stands in the file.</summary>
/// <param name="IsWhole">False where a member was left out for a fault of the schema.</param>
internal sealed record GroupEntry(Node Node, IReadOnlyList<ComponentEntry> Members, bool IsWhole);

/// <summary>One notice for the rules to look at. What the schema has faulted is left out, so that no fault is told twice.</summary>
internal sealed class NoticeEntry
{
    private readonly SourceFile file;
    private readonly HashSet<string> faulted;
    private List<VersionInText>? versionsInText;

    /// <param name="faulted">The pointers of the faults of syntax and schema inside this notice.</param>
    /// <param name="rangeOf">Gives equal texts one parsed range.</param>
    public NoticeEntry(SourceFile file, Node node, IEnumerable<string> faulted, Func<string, VersionRange> rangeOf)
    {
        this.file = file;
        this.faulted = [.. faulted];
        Node = node;
        ComponentEntry? Component(Node member) =>
            Sound(member["name"]) is { Text: { } name } nameNode && Sound(member["version"]) is { Text: { } range } rangeNode
                ? new ComponentEntry(nameNode, rangeNode, new ComponentName(name), rangeOf(range))
                : null;

        GroupEntry Group(Node group)
        {
            var members = (group.IsList ? group.Items : [group]).Select(Component).ToList();
            var isWhole = !members.Contains(null) && Sound(group) is not null;
            return new GroupEntry(group, [.. members.OfType<ComponentEntry>()], isWhole);
        }

        var flat = node["components"]?.Items ?? [];
        var nested = node["componentsV2"]?.Items ?? [];
        Groups = [.. flat.Concat(nested).Select(Group)];
    }

    public Node Node { get; }

    /// <summary>The alternatives of both lists, whichever readers will take.</summary>
    public IReadOnlyList<GroupEntry> Groups { get; }

    /// <summary>Whether the notice has a key that is not known, which may be a misspelling of one that a rule looks for.</summary>
    public bool HasUnknownKey => Node.Children.Any(member => !SchemaCheck.IsNoticeKey(member.Key));

    /// <summary>The number, as written.</summary>
    public string? Number => this["issueNumber"]?.Scalar;

    /// <summary>The title and the overview.</summary>
    public IEnumerable<Node> Texts => new[] { this["title"], this["overview"] }.OfType<Node>();

    /// <summary>Whether the text tells its readers so, which shows that a range without an end is meant.</summary>
    public bool SaysNoFixYet => Texts.Any(text => text.Text?.Contains("no fix yet", StringComparison.OrdinalIgnoreCase) == true);

    public IReadOnlyList<VersionInText> VersionsInText => versionsInText ??= [.. Texts.SelectMany(Validator.VersionsInText.In)];

    public Node? this[string key] => Sound(Node[key]);

    public bool HasExpired(DateOnly today) => Dates.Parse(this["expires"]?.Text) < today;

    public Diagnostic Report(Rule rule, Node node, string message) => file.Report(rule, node, message);

    private Node? Sound(Node? node) => node is null || (faulted.Count > 0 && faulted.Contains(node.JsonPointer)) ? null : node;
}
