namespace Notices.Detection;

/// <summary>The place where a split tree goes on.</summary>
internal sealed record TreeLink(string FileName, string TreeId);

/// <summary>What one subtree of one file holds.</summary>
internal sealed class TreePart
{
    /// <summary>The id under which a file's <c>tree</c> stands beside the members of its <c>forest</c>.</summary>
    public const string Root = "";

    public HashSet<Fact> Constructs { get; } = new(ReferenceEqualityComparer.Instance);

    public List<TreeLink> Links { get; } = [];
}
