namespace Notices.Validator;

/// <summary>What CloudFormation takes as the value of a property. A list counts as its items.</summary>
internal sealed class ValueShape
{
    private const string AnyKey = "*";

    public static readonly ValueShape Plain = Read(["="]);
    public static readonly ValueShape Anything = Read(["*:0 ="]);

    private readonly Dictionary<string, ValueShape> members = [];

    /// <summary>The texts, numbers or truth values that it takes. An empty text stands for all.</summary>
    public List<string> Values { get; } = [];

    public IEnumerable<string> Keys => members.Keys;

    /// <summary>Null for a key that it cannot have.</summary>
    public ValueShape? this[string key] => members.GetValueOrDefault(key) ?? members.GetValueOrDefault(AnyKey);

    /// <summary>The first of a resource type's shapes in <c>resource-types.json</c>, linked to the others.</summary>
    public static ValueShape Read(List<string> texts)
    {
        var shapes = texts.ConvertAll(_ => new ValueShape());
        foreach (var (shape, text) in shapes.Zip(texts))
        {
            var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            shape.Values.AddRange(words.Where(word => word[0] == '=').Select(word => word[1..]));
            foreach (var parts in words.Where(word => word[0] != '=').Select(word => word.Split(':')))
            {
                shape.members[parts[0]] = parts is [_, var place] ? shapes[int.Parse(place)] : Plain;
            }
        }

        return shapes[0];
    }
}
