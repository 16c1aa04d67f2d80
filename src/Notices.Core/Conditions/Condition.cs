using System.Text.Json;

namespace Notices.Core;

/// <summary>A component's <c>where</c>. Two conditions are equal if <see cref="PatternText"/> gives them the same text.</summary>
internal sealed record Condition
{
    private readonly Lazy<string> words;

    public Condition(JsonElement json)
    {
        Pattern = Pattern.Read(json);
        words = new Lazy<string>(() => PatternText.Of(Pattern));
    }

    public Pattern Pattern { get; }

    public bool Equals(Condition? other) => ToString() == other?.ToString();

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <inheritdoc cref="PatternText.Of"/>
    public override string ToString() => words.Value;
}
