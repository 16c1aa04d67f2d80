using System.Text.Json;

namespace Notices.Validator;

/// <summary>A JSON value that knows its place in the file.</summary>
public sealed class Node
{
    private List<Node>? children;

    internal Node(Node? parent, string? key, int keyStart, JsonTokenType kind, int start)
    {
        Parent = parent;
        Key = key;
        Index = parent?.Children.Count ?? 0;
        KeyStart = keyStart;
        Kind = kind;
        Start = start;
    }

    public Node? Parent { get; }

    /// <summary>The key that it stands under, if in an object.</summary>
    public string? Key { get; }

    /// <summary>The value's first token.</summary>
    public JsonTokenType Kind { get; }

    /// <summary>The offset in bytes of the value's first character.</summary>
    public int Start { get; }

    /// <summary>The offset in bytes of its key, or else of the value.</summary>
    public int KeyStart { get; }

    /// <summary>The offset in bytes just past the value.</summary>
    public int End { get; internal set; }

    /// <summary>A string's content, or how a number, <c>true</c>, <c>false</c> or <c>null</c> is written.</summary>
    public string Scalar { get; internal init; } = "";

    public IReadOnlyList<Node> Children => children ?? (IReadOnlyList<Node>)[];

    public bool IsList => Kind == JsonTokenType.StartArray;

    public bool IsObject => Kind == JsonTokenType.StartObject;

    public string? Text => Kind == JsonTokenType.String ? Scalar : null;

    public IReadOnlyList<Node> Items => IsList ? Children : [];

    public string JsonPointer =>
        Parent is null ? "" : $"{Parent.JsonPointer}/{Key?.Replace("~", "~0").Replace("/", "~1") ?? Index.ToString()}";

    /// <summary>Equal for two values that differ only in layout, escapes and the order of keys.</summary>
    public string Canonical =>
        Kind switch
        {
            JsonTokenType.StartArray => $"[{string.Join(',', Children.Select(item => item.Canonical))}]",
            JsonTokenType.StartObject => $"{{{string.Join(',', CanonicalMembers)}}}",
            JsonTokenType.String => $"\"{Scalar.Length}:{Scalar}",
            _ => Scalar,
        };

    private int Index { get; }

    private IEnumerable<string> CanonicalMembers =>
        Children
            .OrderBy(member => member.Key, StringComparer.Ordinal)
            .Select(member => $"{member.Key!.Length}:{member.Key}{member.Canonical}");

    /// <summary>The member under a key. Of two, the last counts, as in JavaScript.</summary>
    public Node? this[string key] => children?.FindLast(member => member.Key == key);

    /// <summary>The value that a JSON Pointer leads to from here.</summary>
    internal Node? At(string pointer)
    {
        var node = this;
        foreach (var step in pointer.Split('/').Skip(1))
        {
            node =
                node is { IsList: true } && int.TryParse(step, out var index)
                    ? node.Children.ElementAtOrDefault(index)
                    : node?[step.Replace("~1", "/").Replace("~0", "~")];
        }

        return node;
    }

    internal void Add(Node child) => (children ??= []).Add(child);
}
