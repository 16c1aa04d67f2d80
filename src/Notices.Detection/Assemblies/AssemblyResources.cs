using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>Traces the resources in an assembly's templates to the constructs of its tree. A template is read at most once.</summary>
internal sealed partial class AssemblyResources
{
    private const string NestedSuffix = ".NestedStackResource";

    private readonly string folder;
    private readonly List<TreeNode> nodes;
    private readonly TemplateCache templates;
    private readonly Dictionary<string, TreeNode> byPath;
    private readonly Dictionary<StackArtifact, ILookup<string, TreeNode>> logicalIds = [];

    public AssemblyResources(string folder, List<TreeNode> nodes, List<StackArtifact> stacks, TemplateCache templates)
    {
        this.templates = templates;
        this.folder = folder;
        this.nodes = nodes;
        byPath = new Dictionary<string, TreeNode>(nodes.Count);
        foreach (var node in nodes)
        {
            byPath[node.Path] = node;
        }

        var lookup = byPath.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var node in nodes)
        {
            var parentPath = node.Path.AsSpan(0, Math.Max(0, node.Path.LastIndexOf('/')));
            node.Parent = node.Path.Length > 0 && lookup.TryGetValue(parentPath, out var parent) ? parent : null;
        }

        stacks.ForEach(MarkStack);
        nodes.FindAll(node => node.Path.EndsWith(NestedSuffix, StringComparison.Ordinal)).ForEach(MarkNestedStack);
    }

    /// <summary>The resources at or under the constructs of some classes, and a stand-in wherever there may be others.</summary>
    public List<Resource> Of(HashSet<string> classes)
    {
        Func<TreeNode, bool> isWanted = node => classes.Contains(node.Construct);
        var resources = new List<Resource>();
        foreach (var node in nodes)
        {
            if (node.Nearest(isWanted) is not { } owner)
            {
                continue;
            }

            var stack = node.Home;
            if (stack is not null)
            {
                Read(stack);
            }

            if (node.Entry is { } entry)
            {
                resources.Add(new Resource(owner.Construct, owner.Path, node.Path, ValueOf(node, entry, stack?.Artifact.Region)));
            }

            var isOutsideStacks = stack is null && node.Nearest(above => above.HoldsStack && isWanted(above)) is null;
            var isLost = isOutsideStacks || node is { IsResource: true, Entry: null };
            if ((stack?.Doubt ?? (isLost ? $"no template could be found for {node.Path}" : null)) is { } doubt)
            {
                resources.Add(new Resource(owner.Construct, owner.Path, node.Path, Value: null, doubt));
            }
        }

        return resources;
    }

    private static TemplateValue.Keyed ValueOf(TreeNode node, TemplateEntry entry, string? region) =>
        new(key =>
            key switch
            {
                "Type" when entry.Type.Length > 0 => new TemplateValue.Scalar(entry.Type),
                "Path" => new TemplateValue.Scalar(node.Path),
                "Region" when region is not null => new TemplateValue.Scalar(region),
                "Region" => new TemplateValue.Deferred("where the stack is deployed", IsPresent: true),
                "Properties" => entry.ReadProperties(),
                _ => new TemplateValue.Deferred("something that this release does not read", IsPresent: false),
            }
        );

    private void MarkStack(StackArtifact artifact)
    {
        var bracket = artifact.Name.LastIndexOf(" (", StringComparison.Ordinal);
        var node = byPath.GetValueOrDefault(artifact.Name) ?? (bracket > 0 ? byPath.GetValueOrDefault(artifact.Name[..bracket]) : null);
        node?.Stack = new StackFile(artifact, deployer: null);
        for (; node is not null; node = node.Parent)
        {
            node.HoldsStack = true;
        }
    }

    // A/B.NestedStack/B.NestedStackResource deploys A/B.
    private void MarkNestedStack(TreeNode deployer)
    {
        var path = deployer.Parent?.Path ?? "";
        var isHolder = path.EndsWith(".NestedStack", StringComparison.Ordinal);
        if (isHolder && deployer.Home is { } outer && byPath.TryGetValue(path[..^".NestedStack".Length], out var node))
        {
            node.Stack = new StackFile(outer.Artifact, deployer);
        }
    }

    private void Read(StackFile stack)
    {
        if (stack.IsRead)
        {
            return;
        }

        stack.IsRead = true;
        try
        {
            var file = stack.Deployer is { } deployer ? NestedTemplate(deployer, stack.Artifact) : stack.Artifact.TemplateFile;
            foreach (var entry in templates.Read(file ?? throw new NoticesException($"a template of {stack.Artifact.Name} could not be found")))
            {
                if (Trace(entry, stack) is { } node)
                {
                    node.Entry = entry;
                }
                else
                {
                    stack.Doubt ??= $"{entry.LogicalId} in {file} cannot be traced to its construct";
                }
            }
        }
        catch (NoticesException e)
        {
            stack.Doubt = e.Message;
        }

        stack.Doubt = stack.Doubt?.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }

    /// <summary>The node of a template's entry. A nested stack's logical ids stand among its parent's, and can be the same.</summary>
    private TreeNode? Trace(TemplateEntry entry, StackFile stack)
    {
        bool IsFree(TreeNode node) => node.Entry is null && node.Home == stack;

        if (entry.RecordedPath is { } path && byPath.TryGetValue(path, out var recorded) && IsFree(recorded))
        {
            return recorded;
        }

        return LogicalIds(stack.Artifact)[entry.LogicalId].Where(IsFree).ToList() is [var only] ? only : null;
    }

    private ILookup<string, TreeNode> LogicalIds(StackArtifact artifact)
    {
        if (logicalIds.TryGetValue(artifact, out var known))
        {
            return known;
        }

        var ids = new Dictionary<TreeNode, string>();
        void Note(StackArtifact _, string path, JsonCursor json)
        {
            if (StackMetadata.LogicalId(json) is { } id && byPath.TryGetValue(path, out var node))
            {
                ids[node] = id;
            }
        }

        StackMetadata.Read([artifact], Note);
        logicalIds[artifact] = ids.Keys.ToLookup(node => ids[node]);
        return logicalIds[artifact];
    }

    /// <summary>The deployer's <c>TemplateURL</c> holds a hash, under which the top stack's assets name the file.</summary>
    private string? NestedTemplate(TreeNode deployer, StackArtifact top)
    {
        Read(deployer.Home!);
        if (deployer.Entry is not { } entry || top.Resolve($"{top.Id}.assets.json") is not { } assets)
        {
            return null;
        }

        var url = LenientJson.Parse(entry.Properties, deployer.Path).Member("TemplateURL")?.GetRawText() ?? "";
        var hash = Encoding.UTF8.GetBytes(AssetHash().Match(url).Value);
        string? FileOf(JsonCursor json)
        {
            var isFound = json.EnterObject() && json.SkipToKey("files"u8) && json.EnterObject() && json.SkipToKey(hash);
            return isFound && json.EnterObject() && json.SkipToKey("source"u8) ? json.ReadMember("path"u8) : null;
        }

        return top.Resolve(JsonCursor.Read(assets, FileOf));
    }

    [GeneratedRegex(@"[0-9a-f]{64}(?=\.json)")]
    private static partial Regex AssetHash();
}
