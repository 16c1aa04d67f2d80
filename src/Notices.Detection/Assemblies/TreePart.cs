namespace Notices.Detection;

/// <summary>A pointer from a node to the file and subtree in which a split tree continues.</summary>
internal sealed record TreeLink(string FileName, string TreeId);

/// <summary>Counts the uses of one construct class in a part of a tree, and keeps the paths of the first few.</summary>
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
    /// <summary>The id of a file's main <c>tree</c>. The subtrees in its <c>forest</c> have ids of their own.</summary>
    public const string Root = "";

    public List<ConstructUses> Constructs { get; } = [];

    public List<TreeLink> Links { get; } = [];

    public List<TreeNode> Nodes { get; } = [];
}
