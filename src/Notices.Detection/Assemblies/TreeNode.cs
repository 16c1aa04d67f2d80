namespace Notices.Detection;

/// <summary>One construct of a tree. Nodes are kept only when a notice has a condition.</summary>
/// <param name="construct">Its class; empty where the tree names none.</param>
/// <param name="isResource">
/// Whether it is known to be a CloudFormation resource. A third party's class may be one without showing it.
/// </param>
internal sealed class TreeNode(string path, string construct, bool isResource)
{
    public string Path => path;

    public string Construct => construct;

    public bool IsResource => isResource;

    public TreeNode? Parent { get; set; }

    /// <summary>The stack, where this node is one.</summary>
    public StackFile? Stack { get; set; }

    /// <summary>Whether this node, or one below it, is a stack that a manifest lists.</summary>
    public bool HoldsStack { get; set; }

    /// <summary>What its stack's template says of it, once that has been read.</summary>
    public TemplateEntry? Entry { get; set; }

    /// <summary>The nearest stack at or above it.</summary>
    public StackFile? Home => Nearest(node => node.Stack is not null)?.Stack;

    /// <summary>This node if it passes the test, else the nearest one above that does.</summary>
    public TreeNode? Nearest(Func<TreeNode, bool> test)
    {
        var node = this;
        while (node is not null && !test(node))
        {
            node = node.Parent;
        }

        return node;
    }
}

/// <summary>A stack, or a nested stack.</summary>
/// <param name="artifact">The stack's entry in the manifest. A nested stack has that of its top stack.</param>
/// <param name="deployer">For a nested stack, the resource that deploys it.</param>
internal sealed class StackFile(StackArtifact artifact, TreeNode? deployer)
{
    public StackArtifact Artifact => artifact;

    public TreeNode? Deployer => deployer;

    public bool IsRead { get; set; }

    /// <summary>Why some of its resources are not known, once it has been read.</summary>
    public string? Doubt { get; set; }
}
