namespace Notices.Detection;

/// <summary>Follows a construct tree through the files that it is split into, reading each once.</summary>
internal sealed class SplitTree(string folder, string source, bool keepsNodes = false)
{
    private readonly Dictionary<string, Dictionary<string, TreePart>> files = [];

    /// <exception cref="NoticesException">A part is missing or broken, lies outside the folder, or leads back to itself.</exception>
    public List<Fact> Constructs()
    {
        var constructs = Parts().SelectMany(part => part.Constructs);
        return [.. constructs.GroupBy(uses => $"{uses.Construct.Name} {uses.Construct.Version}").Select(Total)];
    }

    /// <inheritdoc cref="Constructs"/>
    public List<TreePart> Parts()
    {
        var reached = new List<TreePart>();
        var entered = new HashSet<TreePart>();
        var done = new HashSet<TreePart>();
        var pending = new Stack<(TreeLink Link, bool Leaving)>();
        pending.Push((new TreeLink(CloudAssembly.TreeFile, TreePart.Root), Leaving: false));
        while (pending.TryPop(out var step))
        {
            var part = Part(step.Link);
            if (step.Leaving)
            {
                done.Add(part);
            }
            else if (entered.Add(part))
            {
                reached.Add(part);
                pending.Push((step.Link, Leaving: true));
                part.Links.ForEach(link => pending.Push((link, Leaving: false)));
            }
            else if (!done.Contains(part))
            {
                throw new NoticesException(
                    $"{Path.Combine(folder, step.Link.FileName)}: the parts of the construct tree point in a circle."
                );
            }
        }

        return reached;
    }

    private static Fact Total(IEnumerable<ConstructUses> parts) =>
        parts.First().Construct with
        {
            Paths = [.. parts.SelectMany(uses => uses.Paths).Take(ConstructUses.PathsKept)],
            Uses = parts.Sum(uses => uses.Count),
        };

    private TreePart Part(TreeLink link)
    {
        var path = Paths.Resolve(link.FileName, folder);
        if (!files.TryGetValue(path, out var parts))
        {
            if (files.Count > 0 && !IsInside(path))
            {
                var first = Path.Combine(folder, CloudAssembly.TreeFile);
                throw new NoticesException($"{first}: the tree continues in \"{link.FileName}\", outside the assembly folder.");
            }

            parts = TreeScanner.Scan(path, source, keepsNodes);
            files[path] = parts;
        }

        if (parts.TryGetValue(link.TreeId, out var part))
        {
            return part;
        }

        throw new NoticesException(
            link.TreeId == TreePart.Root
                ? $"{path}: not a construct tree: it has no \"tree\"."
                : $"{path}: the part \"{link.TreeId}\" of the construct tree is missing."
        );
    }

    private bool IsInside(string path)
    {
        bool IsBelow(string full) => Paths.IsWithin(full, folder) && Paths.Between(folder, full) != ".";
        static string Target(string step) => new FileInfo(step).LinkTarget is null ? step : SearchPath.Target(step);

        try
        {
            return IsBelow(path) && Paths.Upward(path).TakeWhile(IsBelow).Select(Target).All(IsBelow);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            throw InputFile.Fault(path, e);
        }
    }
}
