using System.Collections.Concurrent;

namespace Notices.Detection;

/// <summary>Which package needs which, by a lock file or by what is installed. <see cref="DependencyWalk"/> walks it.</summary>
/// <param name="root">The folder that its relative paths start at.</param>
internal abstract class PackageGraph(string root)
{
    public string Root => root;

    /// <summary>The packages of the repository itself, by their folders.</summary>
    public ConcurrentDictionary<string, PackageNode> Members { get; } = [];

    public PackageNode Member(string folder) => Members.GetOrAdd(folder, NewMember);

    /// <summary>Returns the package that a dependency of <paramref name="asker"/> resolves to, or null if the graph does not say.</summary>
    public abstract PackageNode? Answer(PackageNode asker, string name, string spec);

    /// <summary>The packages that may be meant where there is no <see cref="Answer"/>.</summary>
    public virtual IEnumerable<PackageNode> Likely(string name, string spec) => [];

    protected abstract PackageNode NewMember(string folder);
}
