namespace Notices.Client;

/// <summary>Follows a construct tree through the files that it is split into, reading each once.</summary>
internal sealed class SplitTree(string folder, string source)
{
    private readonly Dictionary<string, Dictionary<string, TreePart>> files = [];

    /// <exception cref="NoticesException">A part is missing or broken, lies outside the folder, or leads back to itself.</exception>
    public List<Fact> Constructs()
    {
        var constructs = new HashSet<Fact>(ReferenceEqualityComparer.Instance);
        var (entered, done) = (new HashSet<TreePart>(), new HashSet<TreePart>());
        var pending = new Stack<(TreeLink Link, bool Leaving)>([(new TreeLink(CloudAssembly.TreeFile, TreePart.Root), false)]);
        while (pending.TryPop(out var step))
        {
            var part = Part(step.Link);
            if (step.Leaving)
            {
                done.Add(part);
            }
            else if (entered.Add(part))
            {
                constructs.UnionWith(part.Constructs);
                pending.Push((step.Link, true));
                part.Links.ForEach(link => pending.Push((link, false)));
            }
            else if (!done.Contains(part))
            {
                throw new NoticesException(
                    $"{Path.Combine(folder, step.Link.FileName)}: the parts of the construct tree point in a circle."
                );
            }
        }

        return [.. constructs];
    }

    private TreePart Part(TreeLink link)
    {
        var path = Project.Resolve(link.FileName, folder);
        if (!files.TryGetValue(path, out var parts))
        {
            files[path] = parts =
                files.Count == 0 || IsInside(path)
                    ? TreeScanner.Scan(path, source)
                    : throw new NoticesException(
                        $"{Path.Combine(folder, CloudAssembly.TreeFile)}: the tree continues in \"{link.FileName}\", outside the assembly folder."
                    );
        }

        return parts.GetValueOrDefault(link.TreeId)
            ?? throw new NoticesException(
                link.TreeId == TreePart.Root
                    ? $"{path}: not a construct tree: it has no \"tree\"."
                    : $"{path}: the part \"{link.TreeId}\" of the construct tree is missing."
            );
    }

    private bool IsInside(string path)
    {
        bool Below(string full) =>
            Path.GetRelativePath(folder, full) is var relative
            && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] is not (".." or ".");

        try
        {
            return Below(path)
                && Project
                    .Upward(path)
                    .TakeWhile(Below)
                    .All(step =>
                        new FileInfo(step) is not { LinkTarget: not null } link
                        || Below(link.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
                    );
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            throw InputFile.Fault(path, e);
        }
    }
}
