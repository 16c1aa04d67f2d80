using System.Diagnostics.CodeAnalysis;

namespace Notices.Core;

/// <summary>The GitHub repository that holds a feed's issues. Letter case does not count, as on GitHub.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Repository
{
    private readonly string text;

    private Repository(string owner, string name)
    {
        text = $"{owner}/{name}";
        Owner = owner;
        Name = name;
    }

    /// <summary><c>aws/aws-cdk</c>, which a feed means when it names none.</summary>
    public static Repository Cdk { get; } = new("aws", "aws-cdk");

    /// <summary>The part before the slash.</summary>
    public string Owner { get; }

    /// <summary>The part after the slash.</summary>
    public string Name { get; }

    /// <summary>Reads <c>owner/name</c>.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Repository? repository)
    {
        if (text?.Split('/') is [var owner, var name] && IsPart(owner) && IsPart(name))
        {
            repository = new Repository(owner, name);
            return true;
        }

        repository = null;
        return false;
    }

    /// <inheritdoc/>
    public bool Equals(Repository? other) => ToString().Equals(other?.ToString(), StringComparison.OrdinalIgnoreCase);

    /// <inheritdoc/>
    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(ToString());

    /// <summary><c>owner/name</c>.</summary>
    public override string ToString() => text;

    private static bool IsPart(string part) =>
        part.Trim('.').Length > 0 && part.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.');
}
