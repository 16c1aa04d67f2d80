namespace Notices.Core;

/// <summary>Distinct facts in name order, so that all with one name or one prefix stand together.</summary>
internal sealed class FactIndex
{
    private readonly Fact[] sorted;
    private readonly bool hasConstructs;

    // The keys are ComponentName.Owner: a tool, or a package with its dot. Each has one fact per version.
    private readonly Dictionary<string, Fact[]> versionsByOwner = [];

    public FactIndex(IReadOnlyList<Fact> facts)
    {
        // The sort is stable: environments stay in the order that they were given in, which placeholders show.
        var distinct = facts.Distinct(SameThing.Instance);
        sorted = [.. distinct.OrderBy(fact => fact.Name.Text, StringComparer.Ordinal)];
        HasLanguage = sorted.Any(fact => fact.Name.Kind == ComponentKind.Language);
        hasConstructs = sorted.Any(fact => fact.Name.Kind == ComponentKind.Construct);
        foreach (var owned in sorted.GroupBy(fact => fact.Name.Owner))
        {
            var owner = new ComponentName(owned.Key);
            Fact OfOwner(Fact fact) => new(owner, fact.Version, fact.Source) { File = fact.File };
            versionsByOwner[owned.Key] = [.. owned.DistinctBy(fact => fact.Version).Select(OfOwner)];
        }
    }

    public bool HasLanguage { get; }

    /// <summary>Whether there is a fact about a tool, or about a package or any of its constructs.</summary>
    public bool Has(string owner) => versionsByOwner.ContainsKey(owner);

    public Fact[] Named(string name) => Between(name, name + '\0');

    /// <summary>Returns one fact per version of the name's package, however many of its constructs the app uses.</summary>
    public Fact[] VersionsOfPackage(ComponentName name) => versionsByOwner.GetValueOrDefault(name.Owner, []);

    /// <summary>Whether the name's package or tool has a version in the range.</summary>
    public bool HasAny(ComponentName name, VersionRange range)
    {
        foreach (var fact in VersionsOfPackage(name))
        {
            if (range.Contains(fact.Version))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns the app's constructs that a name covers: all of a module, or one class and its subclasses.</summary>
    public Fact[] Uses(ComponentName name)
    {
        if (name.Kind == ComponentKind.Module)
        {
            // "/" follows "." in ASCII, so this range holds exactly the names that start with the module's.
            return Between(name.Text, name.Text[..^1] + '/');
        }

        if (!hasConstructs)
        {
            return [];
        }

        var subclasses = BuiltInCatalog.SubclassesOf(name.Text);
        return subclasses.Count == 0 ? Named(name.Text) : [.. Named(name.Text), .. UsesOfSubclasses(name, subclasses)];
    }

    private IEnumerable<Fact> UsesOfSubclasses(ComponentName name, IReadOnlyList<string> subclasses) =>
        subclasses.SelectMany(Named).Select(fact => fact with { Extends = name });

    private Fact[] Between(string first, string past) => sorted[FirstFrom(first)..FirstFrom(past)];

    private int FirstFrom(string name)
    {
        var start = 0;
        var end = sorted.Length;
        while (start < end)
        {
            var middle = (start + end) / 2;
            if (string.CompareOrdinal(sorted[middle].Name.Text, name) < 0)
            {
                start = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return start;
    }

    private sealed class SameThing : IEqualityComparer<Fact>
    {
        public static SameThing Instance { get; } = new();

        public bool Equals(Fact? first, Fact? second) =>
            first!.Name.Text == second!.Name.Text && first.Version == second.Version && first.Environment == second.Environment;

        public int GetHashCode(Fact fact) => HashCode.Combine(fact.Name.Text, fact.Version, fact.Environment);
    }
}
