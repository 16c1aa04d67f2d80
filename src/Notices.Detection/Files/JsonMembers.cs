namespace Notices.Detection;

/// <summary>The keys of an object, for <c>foreach</c>. The loop must read or skip each value, and doing so invalidates the key.</summary>
internal ref struct JsonMembers(JsonCursor json, bool isObject)
{
    private ReadOnlySpan<byte> key;

    public readonly ReadOnlySpan<byte> Current => key;

    public readonly JsonMembers GetEnumerator() => this;

    public bool MoveNext() => isObject && json.NextKey(out key);
}
