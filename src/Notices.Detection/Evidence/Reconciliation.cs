using Semver;

namespace Notices.Detection;

/// <summary>Holds manifests, lock files and what is installed against each other. Where they disagree, all are candidates.</summary>
internal static class Reconciliation
{
    private static readonly VersionSet V1 = VersionSet.Between(null, false, new SemVersion(2), false);
    private static readonly VersionSet V2 = VersionSet.Between(new SemVersion(2, 0, 0, ["0"]), true, null, false);

    public static List<PackageVersions> Of(Sources sources, ProjectFolder folder)
    {
        var packages = new List<PackageVersions>();
        foreach (var mentions in Candidates(sources).GroupBy(mention => mention.Package))
        {
            var distinct = mentions.Select(WithinItsMajors).DistinctBy(mention => mention.Versions.ToString()).ToList();
            var facts = distinct.ConvertAll(mention => ToFact(mention, folder));
            packages.Add(new PackageVersions(mentions.Key, facts, Remedy(distinct, sources, folder)));
        }

        return packages;
    }

    public static IEnumerable<Mention> Candidates(Sources sources)
    {
        var locks = LocksInUse(sources).ToList();
        var names = sources.Manifests.Concat(locks).Concat(sources.Installed).SelectMany(reading => reading.Mentions);
        foreach (var sameName in names.GroupBy(mention => mention.Name))
        {
            // A lock file knows who brings a package, also where the installed one gives its version.
            var broughtBy = sameName.Select(mention => mention.BroughtBy).FirstOrDefault(name => name is not null);
            foreach (var candidate in Candidates(sameName.First(), sources, locks))
            {
                yield return candidate with { BroughtBy = candidate.BroughtBy ?? broughtBy };
            }
        }
    }

    /// <summary>Without those that are left over: the manifest excludes the framework that they lock.</summary>
    public static IEnumerable<Reading> LocksInUse(Sources sources) => sources.Locks.Where(file => !IsLeftOver(file, sources));

    /// <summary>Null where the files tell all of the app's packages.</summary>
    public static string? RemedyForUnnamed(Sources sources, ProjectFolder folder)
    {
        var isResolved = LocksInUse(sources).Concat(sources.Installed).Any(reading => reading.NamesFramework);
        var isNamed = isResolved || Candidates(sources).Any(mention => Packages.IsFramework(mention.Package));
        var hiding = sources.Manifests.Where(manifest => !isResolved || manifest.Doubt == Doubt.All).Concat(sources.Installed);
        if (FirstFault(isNamed ? hiding : sources.All) is { } unread)
        {
            return Remedy("cdk synth", unread, folder);
        }

        if (isNamed)
        {
            return null;
        }

        if (folder.Tool is not null)
        {
            return $"run {sources.Settles}, since no file names the framework's version";
        }

        return folder.Settings.Exists
            ? "run cdk synth, since no file names the framework's version"
            : "give --project DIR or --component framework@VERSION, since no cdk.json is here or above";
    }

    private static List<Mention> Candidates(Mention sought, Sources sources, List<Reading> locks)
    {
        List<Mention> In(Reading reading) => [.. reading.Mentions.Where(mention => mention.Name == sought.Name)];

        var installed = sources.Installed.SelectMany(In).ToList();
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
            AddUnlessSettled(Applicable(In(file), sources), installed);
        }

        var isResolved = known.Count > 0;
        var declared = sources.Manifests.Select(In).Where(mentions => mentions.Count > 0).ToList();

        // Pins come first, since a requirements.txt may be the lock file of a pyproject.toml.
        foreach (var mentions in declared.OrderBy(mentions => mentions.Count(mention => mention.Versions.Only is null)))
        {
            AddUnlessSettled(mentions, known);
        }

        // The one rule for what cannot be read or followed: it stands for every version that it could give.
        bool CouldChangeIt(Reading manifest) => manifest.Doubt == Doubt.All || (manifest.Doubt == Doubt.Unresolved && !isResolved);
        var ofManifest = FirstFault(sources.Manifests.Where(CouldChangeIt));
        var ofInstalled = installed.Count == 0 ? FirstFault(sources.Installed) : null;
        var ofLock = FirstFault(locks.Where(file => file.Doubt == Doubt.All || installed.Count == 0));
        if ((ofManifest ?? ofInstalled ?? (declared.Count == 0 ? ofLock : null)) is { } unread)
        {
            var anyVersion = sought with { Versions = VersionSet.Any, File = unread.File };
            return [.. known.Where(mention => mention.Versions.Only is not null), anyVersion];
        }

        // A lock file can hold only what the manifests allow.
        return ofLock is null ? known : [.. known, .. declared.SelectMany(mentions => mentions)];
    }

    private static Reading? FirstFault(IEnumerable<Reading> readings) => readings.FirstOrDefault(reading => reading.Fault is not null);

    // In npm's lock files a version that the manifest excludes is another package's. Elsewhere it is the app's, on another platform.
    private static List<Mention> Applicable(List<Mention> locked, Sources sources)
    {
        var allowed = locked.FindAll(mention => IsAllowed(mention, sources));
        return allowed.Count == 0 || sources.Language == Language.JavaScript ? allowed : locked;
    }

    private static bool IsLeftOver(Reading lockFile, Sources sources)
    {
        var own = lockFile.Mentions.Where(locked => Packages.IsFramework(locked.Package) && locked.BroughtBy is null).ToList();
        return own.Count > 0 && !own.Exists(locked => IsAllowed(locked, sources));
    }

    private static bool IsAllowed(Mention locked, Sources sources)
    {
        var declared = sources.Manifests.SelectMany(manifest => manifest.Mentions).Where(mention => mention.Name == locked.Name).ToList();
        var mayBeOverridden = FirstFault(sources.Manifests.Where(manifest => manifest.Doubt != Doubt.Unnamed)) is not null;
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

    private static string Remedy(string command, Reading unread, ProjectFolder folder) =>
        $"run {command}, since {folder.Show(unread.File)} {unread.Trouble}";

    private static string Remedy(List<Mention> candidates, Sources sources, ProjectFolder folder)
    {
        var files = candidates.Select(mention => mention.File).Distinct().ToList();
        var shown = Words.List(files.Select(folder.Show));

        // To install again helps neither with a broken manifest, nor where what is locked or installed has failed to settle it.
        var resolved = sources.Locks.Concat(sources.Installed).SelectMany(reading => reading.Mentions);
        var isResolved = resolved.Any(mention => mention.Package == candidates[0].Package);
        var lasting = sources.Manifests.Where(file => file.Doubt == Doubt.All || (file.Doubt == Doubt.Unresolved && isResolved));
        if (FirstFault(lasting) is { } broken)
        {
            return Remedy("cdk synth", broken, folder);
        }

        if (sources.Faults.FirstOrDefault(fault => fault.Doubt != Doubt.Unnamed || files.Contains(fault.File)) is { } unread)
        {
            return Remedy(sources.Settles, unread, folder);
        }

        if (files.Count > 1 && files.TrueForAll(file => sources.Locks.Exists(reading => reading.File == file)))
        {
            return $"delete the lock file that is not in use, since {shown} disagree";
        }

        // To install chooses inside a range. Only the app itself chooses among aliases, modules and conditions.
        if (candidates.Count == 1)
        {
            return $"run {sources.Settles}, since {shown} gives no exact version";
        }

        if (candidates.Find(mention => mention.BroughtBy is not null) is { } copy && candidates.Exists(other => other.Name != copy.Name))
        {
            return $"run cdk synth, since {copy.BroughtBy} brings its own {copy.Package} {copy.Versions}";
        }

        var areAliases = candidates.Exists(mention => mention.Name != candidates[0].Name);
        var areOfOneBuild = sources.All.Any(reading => files.TrueForAll(file => reading.Mentions.Any(mention => mention.File == file)));
        if (areAliases || areOfOneBuild)
        {
            var verb = files.Count == 1 ? "names" : "name";
            return $"run cdk synth, since {shown} {verb} several versions";
        }

        return $"run {sources.Settles}, since {shown} disagree";
    }
}
