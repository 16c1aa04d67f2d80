namespace Notices.Detection;

/// <summary>The folder that a package is installed from: its own, or that of the workspace which it is a member of.</summary>
internal sealed class NpmWorkspace
{
    /// <summary>The <see cref="Declaration.Section"/> of a version in a catalog.</summary>
    public const string InCatalog = "the catalog";

    /// <summary>The <see cref="Declaration.Section"/> of a version that is forced on a package.</summary>
    public const string InOverrides = "the overrides";

    private readonly AppFiles files;
    private readonly string home;
    private readonly RushJson? rush;
    private readonly PackageJson? manifest;

    private NpmWorkspace(AppFiles files, string home)
    {
        this.files = files;
        this.home = home;
        var ownLocks = LockFile.In(files, home);
        Folder = files.Upward(home).Skip(1).FirstOrDefault(above => ownLocks.Count == 0 ? Installs(above) : Supersedes(above)) ?? home;
        rush = RushJson.Listing(files, Folder, home);
        if (rush is not null)
        {
            Locks = rush.Locks(files, home);
            Managers = [RushJson.Manager];
            return;
        }

        manifest = SoundManifest(Folder);
        var runsDeno = files.Command.Runs("deno") && files.Exists(Folder, "deno.lock");
        var declared = runsDeno ? "deno" : manifest?.Manager ?? SoundManifest(home)?.Manager;
        var isKnown = LockFile.Formats.Any(format => format.Manager == declared);

        // A manager that has locked the member with its workspace does not look at the member's own file. Another may be run there.
        var shared = Folder == home ? [] : LockFile.In(files, Folder);
        ownLocks.RemoveAll(own => shared.Exists(file => file.Manager == own.Manager && file.Lists(files, home) == true));
        Locks = [.. shared.Concat(ownLocks).Where(file => !isKnown || file.Manager == declared)];
        Managers = isKnown ? [declared!] : [.. Locks.Select(file => file.Manager).Distinct()];
        if (Managers.Count == 0 && files.Exists(Folder, PnpmWorkspace.FileName))
        {
            Managers = ["pnpm"];
        }
    }

    public string Folder { get; }

    /// <summary>The lock files that may be in use.</summary>
    public List<LockFile> Locks { get; }

    /// <summary>The declared package manager, else each that has left a lock file.</summary>
    public IReadOnlyList<string> Managers { get; }

    /// <summary>Whether Yarn's Plug'n'Play loads the packages, so that no <c>node_modules</c> counts.</summary>
    public bool IsPlugAndPlay => files.In(Folder, ".pnp.cjs", ".pnp.js").Any() && (Managers.Count == 0 || Managers.Contains("yarn"));

    /// <summary>Whether its Yarn is 2 or later, which has other commands than Yarn 1.</summary>
    public bool HasModernYarn =>
        manifest?.DeclaresModernYarn == true
        || files.Exists(Folder, ".yarnrc.yml")
        || Locks.Exists(file => file.Manager == "yarn" && files.Peek(file.File, path => YarnLock.Parse(path, files.Wanted))?.IsOfModernYarn == true);

    private PnpmWorkspace? Pnpm =>
        files.In(Folder, PnpmWorkspace.FileName).Select(path => files.Load(path, PnpmWorkspace.Parse)).FirstOrDefault();

    /// <summary>The workspace of the package in a folder. An app's libraries, its CLI and its upgrade steps all ask for it.</summary>
    public static NpmWorkspace Of(AppFiles files, string home) => files.Once(home, () => new NpmWorkspace(files, home));

    /// <summary>The files above the package that may declare its workspace, and cannot be read.</summary>
    public List<DependencyFile> UnreadAbove()
    {
        var unread = new List<DependencyFile>();
        if (Folder == home && Locks.Count > 0)
        {
            return unread;
        }

        foreach (var above in files.Upward(home).Skip(1))
        {
            unread.AddRange(LocalPackages.UnreadDeclarations(files, above));
            if (above == Folder)
            {
                break;
            }
        }

        return unread;
    }

    /// <summary>What a dependency asks for, after catalogs and overrides.</summary>
    /// <exception cref="NoticesException">A file with overrides cannot be read.</exception>
    public IEnumerable<Mention> Resolve(string name, string spec, string file)
    {
        var all = rush?.Overrides(files, home) ?? (manifest?.Overrides ?? []).Concat(Pnpm?.Overrides ?? []);
        var overrides = all.Where(other => other.Name == name).ToList();
        var certain = overrides.FindAll(other => Managers.Count > 0 && Managers.All(other.Managers.Contains));
        var possible = overrides.FindAll(other =>
            Managers.Count == 0 || other.Managers.Length == 0 || Managers.Any(other.Managers.Contains)
        );
        var asked = possible.ConvertAll(other => FromCatalog(name, other.Spec) ?? Declared(name, other.Spec, other.File, InOverrides, other.Line));
        if (certain.Count == 0)
        {
            asked.Insert(0, FromCatalog(name, spec) ?? Declared(name, spec, file, section: null, line: null));
        }

        return asked.OfType<Mention>();
    }

    /// <summary>Null where the spec names no catalog that has the package.</summary>
    private Mention? FromCatalog(string name, string spec)
    {
        if (spec.Split(':', 2) is not ["catalog", var given])
        {
            return null;
        }

        string[] keys = [given.Length == 0 ? "default" : given, name];
        if (Pnpm?.Catalogs.Find(entry => entry.Keys.SequenceEqual(keys)) is { } ofPnpm)
        {
            return Declared(name, ofPnpm.Value, Path.Combine(Folder, PnpmWorkspace.FileName), InCatalog, ofPnpm.Line);
        }

        var ofBun = manifest?.Catalogs.Find(entry => entry.Keys.SequenceEqual(keys));
        return ofBun is null ? null : Declared(name, ofBun.Value, manifest!.File, InCatalog, line: null);
    }

    private Mention? Declared(string name, string spec, string file, string? section, int? line) =>
        NpmSpec.ToMention(name, spec, file, files.Wanted) is { } mention
            ? mention with { Declaration = mention.Declaration! with { Section = section, Line = line } }
            : null;

    private bool Installs(string above) =>
        LocalPackages.HasMember(files, above, home) || LockFile.In(files, above).Exists(file => file.Lists(files, home) == true);

    // A package's own lock file may be left over from before it joined a workspace.
    private bool Supersedes(string above)
    {
        // The lock file of an unrelated project above may be large, and is not opened without cause.
        if (!LocalPackages.HasMember(files, above, home))
        {
            return LocalPackages.UnreadDeclarations(files, above).Count > 0 && Installs(above);
        }

        var manager = SoundManifest(above)?.Manager;
        return RushJson.Listing(files, above, home) is not null
            || (manager is not null && LockFile.In(files, home).TrueForAll(file => file.Manager != manager))
            || LockFile.In(files, above).Exists(file => file.Lists(files, home) != false);
    }

    // This looks into a file that may not be the app's. One that is, is read again, and its fault reported then.
    private PackageJson? SoundManifest(string folder) => PackageJson.Peek(folder, files);
}
