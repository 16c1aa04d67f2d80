namespace Notices.Detection;

/// <summary>A wanted library that an app gets through one of its dependencies.</summary>
/// <param name="IsPeer">Whether it is asked for as a peer, and so is shared with the app instead of copied.</param>
internal sealed record Brought(Mention Library, string Dependency, bool IsPeer);

/// <summary>Follows an app's dependencies to the wanted libraries that they bring.</summary>
/// <param name="workspace">The folder whose members may be among the dependencies.</param>
internal sealed class DependencyWalk(PackageGraph graph, AppFiles files, string workspace)
{
    /// <summary>
    /// Returns the mentions that brought libraries add to the app's own:
    /// private copies at other versions, and libraries that the app does not declare. Each names the dependency that brings it.
    /// </summary>
    /// <param name="own">The libraries that the app's code gets.</param>
    /// <param name="asked">What its manifests ask for.</param>
    public static List<Mention> Further(IEnumerable<Brought> brought, List<Mention> own, List<Mention> asked)
    {
        var further = new List<Mention>();
        foreach (var (library, dependency, isPeer) in brought.OrderBy(found => found.IsPeer).DistinctBy(found => Key(found.Library)))
        {
            var rivals = own.Concat(further).Where(other => other.Package == library.Package).ToList();
            var isOwn = rivals.Exists(other => Key(other) == Key(library));
            var isDeclared = asked.Exists(other => other.Package == library.Package);
            if (!isDeclared && (isOwn || rivals.Count == 0))
            {
                further.Add(library with { BroughtBy = dependency });
            }
            else if (!isOwn && !isPeer)
            {
                further.Add(library.AsCopyOf(dependency));
            }
        }

        return further;
    }

    /// <summary>Returns a key that is equal for mentions of the same package at the same version.</summary>
    public static string Key(Mention mention) => $"{mention.Package} {mention.Versions}";

    /// <summary>
    /// Returns the libraries that the packages in these folders get through their dependencies, each
    /// with the direct dependency that reaches it first.
    /// </summary>
    public List<Brought> BroughtTo(IEnumerable<string> folders)
    {
        var members = folders.Select(graph.Member).ToList();
        return BroughtBy(members.SelectMany(Edges).Select(edge => (edge.Name, edge.Target)), seen: [.. members]);
    }

    /// <summary>Returns the <see cref="Key"/> of each library that the packages in these folders may load.</summary>
    public HashSet<string> LibrariesOf(IEnumerable<string> folders) => Keys(Reach(folders.Select(graph.Member), node => !IsCli(node)));

    /// <summary>Splits a lock file's packages into those that some member depends on, directly or not, and the rest.</summary>
    public Ownership Owners(LockGraph all)
    {
        var members = LocalPackages.Folders(files, workspace).Append(workspace).Select(graph.Member).ToHashSet();
        members.UnionWith(graph.Members.Values);
        var owned = Reach(members, _ => true);
        var unowned = all.Packages.Values.Where(node => !owned.Contains(node));
        return new Ownership(Keys(owned), BroughtBy(unowned.Select(node => (node.Name, node)), seen: members));
    }

    private List<Brought> BroughtBy(IEnumerable<(string Dependency, PackageNode Node)> starts, HashSet<PackageNode> seen)
    {
        var brought = new List<Brought>();
        var pending = new Queue<(string Dependency, PackageNode Node)>(starts);
        while (pending.TryDequeue(out var next))
        {
            // Stop at the CLI and the framework. What they bundle is part of them, and a notice on it would name them.
            if (!seen.Add(next.Node) || IsCli(next.Node) || next.Node.Name == Packages.CdkV2)
            {
                continue;
            }

            foreach (var (_, target, isPeer) in Edges(next.Node))
            {
                pending.Enqueue((next.Dependency, target));
                if (Library(target) is { } library)
                {
                    brought.Add(new Brought(library, SafeText.Line(next.Dependency), isPeer));
                }
            }
        }

        return brought;
    }

    private HashSet<PackageNode> Reach(IEnumerable<PackageNode> starts, Func<PackageNode, bool> isEntered)
    {
        var reached = starts.ToHashSet();
        var pending = new Queue<PackageNode>(reached);
        while (pending.TryDequeue(out var next))
        {
            foreach (var target in Edges(next).Select(edge => edge.Target).Where(reached.Add).Where(isEntered))
            {
                pending.Enqueue(target);
            }
        }

        return reached;
    }

    private IEnumerable<(string Name, PackageNode Target, bool IsPeer)> Edges(PackageNode node)
    {
        // Not every lock file lists a member's dependencies, so add those in its package.json.
        var manifest = node.Folder is null ? null : PackageJson.Peek(node.Folder, files);
        var declared = manifest?.Dependencies.Concat(manifest.OtherDependencies) ?? [];
        var unlisted = declared.ExceptBy(node.Needs.Select(need => need.Name), need => need.Name);
        var needs = node
            .Needs.Select(need => (need.Name, need.Spec, IsPeer: node.Peers.Contains(need.Name)))
            .Concat(unlisted.Select(need => (need.Name, need.Spec, IsPeer: manifest!.Peers.Contains(need.Name))));
        return needs
            .SelectMany(need => Targets(node, need.Name, need.Spec, need.IsPeer).Select(target => (need.Name, target, need.IsPeer)))
            .Concat(node.Holds.Select(held => (held.Name, held, false)));
    }

    private IEnumerable<PackageNode> Targets(PackageNode asker, string name, string spec, bool isPeer)
    {
        if (graph.Answer(asker, name, spec) is { } answer)
        {
            return [answer];
        }

        var linked = LocalPackages.AtPath(spec, asker.Folder ?? graph.Root);
        var local = linked ?? (asker.Folder is null ? null : LocalPackages.WithName(files, workspace, name));
        if (local is not null)
        {
            return [graph.Member(local)];
        }

        // If the graph has no package for a member's peer dependency, it is not installed, so do not guess one.
        return isPeer && asker.Folder is not null ? [] : graph.Likely(name, spec);
    }

    private bool IsCli(PackageNode node) => files.Wanted.Npm(node.Name) == Packages.Cli;

    private Mention? Library(PackageNode node) =>
        node.Folder is null && files.Wanted.Npm(node.Name) is { } package and not Packages.Cli
            ? Mention.Exact(package, NpmSpec.Exact(node.Version), node.File)
            : null;

    private HashSet<string> Keys(IEnumerable<PackageNode> nodes) => [.. nodes.Select(Library).OfType<Mention>().Select(Key)];
}

/// <summary>Says which of a lock file's libraries can be traced to a member of the workspace.</summary>
/// <param name="Owned">The keys of the libraries that some member depends on, directly or not.</param>
/// <param name="Unowned">The libraries that come with packages which no member is known to depend on. Any member may have them.</param>
internal sealed record Ownership(HashSet<string> Owned, List<Brought> Unowned);
