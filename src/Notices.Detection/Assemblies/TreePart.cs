namespace Notices.Detection;

/// <summary>The place where a split tree goes on.</summary>
internal sealed record TreeLink(string FileName, string TreeId);

/// <summary>How often a part of a tree has one construct, and where the first few stand.</summary>
internal sealed class ConstructUses(Fact construct)
{
    public const int PathsKept = 3;

    public Fact Construct => construct;

    public int Count { get; set; }

    public List<string> Paths { get; } = [];
}

/// <summary>What one subtree of one file holds.</summary>
internal sealed class TreePart
{
    /// <summary>The id under which a file's <c>tree</c> stands beside the members of its <c>forest</c>.</summary>
    public const string Root = "";

    public List<ConstructUses> Constructs { get; } = [];

    public List<TreeLink> Links { get; } = [];

    public List<TreeNode> Nodes { get; } = [];
}
