using Semver;

namespace Notices.Detection;

/// <summary>Holds manifests, lock files and what is installed against each other. Where they disagree, all are candidates.</summary>
internal static class Reconciliation
{
    private static readonly VersionSet V1 = VersionSet.Between(null, false, new SemVersion(2), false);
    private static readonly VersionSet V2 = VersionSet.Between(new SemVersion(2, 0, 0, ["0"]), true, null, false);

    public static List<PackageVersions> Of(DependencyFiles dependencies, ProjectFolder folder)
    {
        var packages = new List<PackageVersions>();
        foreach (var mentions in Candidates(dependencies).GroupBy(mention => mention.Package))
        {
            var distinct = mentions.Select(WithinItsMajors).DistinctBy(mention => mention.Versions.ToString()).ToList();
            var facts = distinct.ConvertAll(mention => ToFact(mention, folder));
            packages.Add(new PackageVersions(mentions.Key, facts, Remedy(distinct, dependencies, folder)));
        }

        return packages;
    }

    public static IEnumerable<Mention> Candidates(DependencyFiles dependencies)
    {
        var locks = LocksInUse(dependencies).ToList();
        var names = dependencies.Manifests.Concat(locks).Concat(dependencies.Installed).SelectMany(file => file.Mentions);
        foreach (var sameName in names.GroupBy(mention => mention.Name))
        {
            // A lock file knows who brings a package, also where the installed one gives its version.
            var broughtBy = sameName.Select(mention => mention.BroughtBy).FirstOrDefault(name => name is not null);
            foreach (var candidate in Candidates(sameName.First(), dependencies, locks))
            {
                yield return candidate with { BroughtBy = candidate.BroughtBy ?? broughtBy };
            }
        }
    }

    /// <summary>Without those that are left over: the manifest excludes the framework that they lock.</summary>
    public static IEnumerable<DependencyFile> LocksInUse(DependencyFiles dependencies) => dependencies.Locks.Where(file => !IsLeftOver(file, dependencies));

    /// <summary>Null where the files tell all of the app's packages.</summary>
    public static string? RemedyForUnnamed(DependencyFiles dependencies, ProjectFolder folder)
    {
        var isResolved = LocksInUse(dependencies).Concat(dependencies.Installed).Any(file => file.NamesFramework);
        var isNamed = isResolved || Candidates(dependencies).Any(mention => Packages.IsFramework(mention.Package));
        var hiding = dependencies.Manifests.Where(manifest => !isResolved || manifest.Doubt == Doubt.All).Concat(dependencies.Installed);
        if (FirstFault(isNamed ? hiding : dependencies.All) is { } unread)
        {
            return Remedy("cdk synth", unread, folder);
        }

        if (isNamed)
        {
            return null;
        }

        if (folder.Tool is not null)
        {
            return $"run {dependencies.Settles}, since no file names the framework's version";
        }

        return folder.Settings.Exists
            ? "run cdk synth, since no file names the framework's version"
            : "give --project DIR or --component framework@VERSION, since no cdk.json is here or above";
    }

    private static List<Mention> Candidates(Mention sought, DependencyFiles dependencies, List<DependencyFile> locks)
    {
        List<Mention> In(DependencyFile file) => [.. file.Mentions.Where(mention => mention.Name == sought.Name)];

        var installed = dependencies.Installed.SelectMany(In).ToList();
        var known = new List<Mention>(installed);

        // A file adds its candidates unless a better source has chosen among them.
        void AddUnlessSettled(List<Mention> candidates, List<Mention> better)
        {
            var exact = better.Select(mention => mention.Versions.Only).OfType<SemVersion>();
            if (!exact.Any(version => candidates.Exists(candidate => candidate.Versions.Contains(version))))
            {
                known.AddRange(candidates);
            }
        }

        foreach (var file in locks)
        {
            AddUnlessSettled(Applicable(In(file), dependencies), installed);
        }

        var isResolved = known.Count > 0;
        var declared = dependencies.Manifests.Select(In).Where(mentions => mentions.Count > 0).ToList();

        // Pins come first, since a requirements.txt may be the lock file of a pyproject.toml.
        foreach (var mentions in declared.OrderBy(mentions => mentions.Count(mention => mention.Versions.Only is null)))
        {
            AddUnlessSettled(mentions, known);
        }

        // The one rule for what cannot be read or followed: it stands for every version that it could give.
        bool CouldChangeIt(DependencyFile manifest) => manifest.Doubt == Doubt.All || (manifest.Doubt == Doubt.Unresolved && !isResolved);
        var ofManifest = FirstFault(dependencies.Manifests.Where(CouldChangeIt));
        var ofInstalled = installed.Count == 0 ? FirstFault(dependencies.Installed) : null;
        var ofLock = FirstFault(locks.Where(file => file.Doubt == Doubt.All || installed.Count == 0));
        if ((ofManifest ?? ofInstalled ?? (declared.Count == 0 ? ofLock : null)) is { } unread)
        {
            var anyVersion = sought with { Versions = VersionSet.Any, File = unread.File };
            return [.. known.Where(mention => mention.Versions.Only is not null), anyVersion];
        }

        // A lock file can hold only what the manifests allow.
        return ofLock is null ? known : [.. known, .. declared.SelectMany(mentions => mentions)];
    }

    private static DependencyFile? FirstFault(IEnumerable<DependencyFile> files) => files.FirstOrDefault(file => file.Fault is not null);

    // In npm's lock files a version that the manifest excludes is another package's. Elsewhere it is the app's, on another platform.
    private static List<Mention> Applicable(List<Mention> locked, DependencyFiles dependencies)
    {
        var allowed = locked.FindAll(mention => IsAllowed(mention, dependencies));
        return allowed.Count == 0 || dependencies.Language == Language.JavaScript ? allowed : locked;
    }

    private static bool IsLeftOver(DependencyFile lockFile, DependencyFiles dependencies)
    {
        var own = lockFile.Mentions.Where(locked => Packages.IsFramework(locked.Package) && locked.BroughtBy is null).ToList();
        return own.Count > 0 && !own.Exists(locked => IsAllowed(locked, dependencies));
    }

    private static bool IsAllowed(Mention locked, DependencyFiles dependencies)
    {
        var declared = dependencies.Manifests.SelectMany(manifest => manifest.Mentions).Where(mention => mention.Name == locked.Name).ToList();
        var mayBeOverridden = FirstFault(dependencies.Manifests.Where(manifest => manifest.Doubt != Doubt.Unnamed)) is not null;
        return declared.Count == 0 || mayBeOverridden || declared.Exists(mention => !mention.Versions.Intersect(locked.Versions).IsEmpty);
    }

    // "aws-cdk-lib" without a version is still no v1.
    private static Mention WithinItsMajors(Mention mention)
    {
        var majors = mention.Package switch
        {
            Packages.CdkV1 => V1,
            Packages.CdkV2 => V2,
            _ => VersionSet.Any,
        };
        var narrowed = mention.Versions.Intersect(majors);
        return narrowed.IsEmpty ? mention : mention with { Versions = narrowed };
    }

    private static Fact ToFact(Mention mention, ProjectFolder folder)
    {
        var through = mention.BroughtBy is { } dependency ? $", through {dependency}" : "";
        return Fact.Installed(mention.Package, mention.Versions.Lowest, folder.Show(mention.File) + through) with
        {
            Range = mention.Versions.Only is null ? mention.Versions : null,
            File = mention.File,
        };
    }

    private static string Remedy(string command, DependencyFile unread, ProjectFolder folder) =>
        $"run {command}, since {folder.Show(unread.File)} {unread.Trouble}";

    private static string Remedy(List<Mention> candidates, DependencyFiles dependencies, ProjectFolder folder)
    {
        var files = candidates.Select(mention => mention.File).Distinct().ToList();
        var shown = Words.List(files.Select(folder.Show));

        // To install again helps neither with a broken manifest, nor where what is locked or installed has failed to settle it.
        var resolved = dependencies.Locks.Concat(dependencies.Installed).SelectMany(file => file.Mentions);
        var isResolved = resolved.Any(mention => mention.Package == candidates[0].Package);
        var lasting = dependencies.Manifests.Where(file => file.Doubt == Doubt.All || (file.Doubt == Doubt.Unresolved && isResolved));
        if (FirstFault(lasting) is { } broken)
        {
            return Remedy("cdk synth", broken, folder);
        }

        if (dependencies.Faults.FirstOrDefault(fault => fault.Doubt != Doubt.Unnamed || files.Contains(fault.File)) is { } unread)
        {
            return Remedy(dependencies.Settles, unread, folder);
        }

        if (files.Count > 1 && files.TrueForAll(file => dependencies.Locks.Exists(other => other.File == file)))
        {
            return $"delete the lock file that is not in use, since {shown} disagree";
        }

        // To install chooses inside a range. Only the app itself chooses among aliases, modules and conditions.
        if (candidates.Count == 1)
        {
            return $"run {dependencies.Settles}, since {shown} gives no exact version";
        }

        if (candidates.Find(mention => mention.BroughtBy is not null) is { } copy && candidates.Exists(other => other.Name != copy.Name))
        {
            return $"run cdk synth, since {copy.BroughtBy} brings its own {copy.Package} {copy.Versions}";
        }

        var areAliases = candidates.Exists(mention => mention.Name != candidates[0].Name);
        var areOfOneBuild = dependencies.All.Any(other => files.TrueForAll(file => other.Mentions.Any(mention => mention.File == file)));
        if (areAliases || areOfOneBuild)
        {
            var verb = files.Count == 1 ? "names" : "name";
            return $"run cdk synth, since {shown} {verb} several versions";
        }

        return $"run {dependencies.Settles}, since {shown} disagree";
    }
}
