using Semver;

namespace Notices.Validator;

/// <summary>Tells which classes descend from <c>Construct</c>, following base classes into other packages.</summary>
internal sealed class Ancestry(Action<string> say)
{
    private readonly Dictionary<string, JsiiAssembly> assemblies = [];
    private readonly HashSet<string> tried = [];

    /// <summary>The steps from each construct that has been sorted up to the root of all constructs.</summary>
    public HashSet<Inheritance> Inheritances { get; } = [];

    /// <summary>Makes a package's types known without a download.</summary>
    public void Learn(JsiiAssembly assembly) => assemblies[assembly.Name] = assembly;

    /// <summary>A package's classes and enums, named without the package.</summary>
    public async Task<ILookup<TypeKind, string>> SortAsync(JsiiAssembly assembly, Catalog catalog)
    {
        Learn(assembly);
        var sorted = new List<(TypeKind Kind, string Name)>();
        var own = assembly.Types.Where(type => type.Key.StartsWith(assembly.Name + ".", StringComparison.Ordinal));
        foreach (var (name, type) in own.Where(type => type.Value is { Kind: "class" or "enum" }))
        {
            var kind = type.Kind == "enum" ? TypeKind.Enum : await KindOfClassAsync(name, assembly, catalog);
            sorted.Add((kind, name[(assembly.Name.Length + 1)..]));
        }

        return sorted.ToLookup(type => type.Kind, type => type.Name);
    }

    private async Task<TypeKind> KindOfClassAsync(string name, JsiiAssembly owner, Catalog catalog)
    {
        var lineage = new List<string>();
        if (!await ReachesRootAsync(name, owner, catalog, lineage))
        {
            return TypeKind.Class;
        }

        Inheritances.UnionWith(lineage.Zip(lineage.Skip(1), (subclass, parent) => new Inheritance(subclass, parent)));
        return TypeKind.Construct;
    }

    /// <param name="lineage">Takes the class and its base classes, as far as they were followed.</param>
    private async Task<bool> ReachesRootAsync(string? name, JsiiAssembly owner, Catalog catalog, List<string> lineage)
    {
        for (; name is not null && !lineage.Contains(name); name = owner.Types[name]?.Base)
        {
            lineage.Add(name);

            // Early releases of v1 have a root of its own.
            if (name is "constructs.Construct" or "@aws-cdk/core.Construct")
            {
                return true;
            }

            if (owner.Types.ContainsKey(name))
            {
                continue;
            }

            var (package, type) = name.Split('.', 2) is [var before, var after] ? (before, after) : (name, "");
            if (catalog[package] is { } entry && (entry.Constructs.ContainsKey(type) || entry.Classes.Contains(type)))
            {
                return entry.Constructs.ContainsKey(type);
            }

            if (await OwnerAsync(name, package, owner) is not { } next)
            {
                return true;
            }

            owner = next;
        }

        return false;
    }

    private async Task<JsiiAssembly?> OwnerAsync(string name, string package, JsiiAssembly dependent)
    {
        JsiiAssembly? Known() =>
            assemblies.GetValueOrDefault(package) is { } assembly && assembly.Types.ContainsKey(name) ? assembly : null;

        var range = new VersionRange(dependent.Dependencies.GetValueOrDefault(package) ?? "*");
        var cause = "it is not in that package.";
        if (Known() is null && tried.Add($"{package}@{range}"))
        {
            try
            {
                say($"  {package}, for its base classes");
                var releases = await Npm.ReleasesAsync(package);
                if (releases.FindLast(range.Contains) is SemVersion version && await Npm.AssemblyAsync(package, version) is { } assembly)
                {
                    Learn(assembly);
                }
            }
            catch (NoticesException e)
            {
                cause = e.Message;
            }
        }

        if (Known() is null && tried.Add(name))
        {
            say($"warning: what extends {name} is taken for a construct, since that class cannot be looked up: {cause}");
        }

        return Known();
    }
}
