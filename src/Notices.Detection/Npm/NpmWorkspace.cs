namespace Notices.Detection;

/// <summary>The folder that a package is installed from: its own, or that of the workspace which it is a member of.</summary>
internal sealed class NpmWorkspace
{
    // Of one manager's files, the first that is there counts.
    private static readonly LockFormat[] Formats =
    [
        new("npm", "npm-shrinkwrap.json", PackageLock.Parse),
        new("npm", "package-lock.json", PackageLock.Parse),
        new("pnpm", "pnpm-lock.yaml", PnpmLock.Parse),
        new("yarn", "yarn.lock", YarnLock.Parse),
        new("bun", "bun.lock", BunLock.Parse),
        new("bun", "bun.lockb", (path, _) => throw new NoticesException($"{path}: Bun's binary lock file cannot be read.")),
        new("deno", "deno.lock", DenoLock.Parse),
    ];

    private readonly AppFiles files;
    private readonly string home;
    private readonly List<LockFormat> formats;
    private readonly PackageJson? manifest;

    /// <param name="home">The folder of the package.</param>
    public NpmWorkspace(AppFiles files, string home)
    {
        this.files = files;
        this.home = home;
        Folder = files.Upward(home).FirstOrDefault(folder => Installs(folder)) ?? home;
        manifest = SoundManifest(Folder);

        var runsDeno = files.Command.Runs("deno") && files.Exists(Folder, "deno.lock");
        var declared = runsDeno ? "deno" : manifest?.Manager ?? SoundManifest(home)?.Manager;
        var isKnown = Formats.Any(format => format.Manager == declared);
        formats = [.. FormatsIn(Folder).Where(format => !isKnown || format.Manager == declared)];
        Managers = isKnown ? [declared!] : [.. formats.Select(format => format.Manager)];
        if (Managers.Count == 0 && files.Exists(Folder, PnpmWorkspace.FileName))
        {
            Managers = ["pnpm"];
        }
    }

    public string Folder { get; }

    /// <summary>The declared package manager, else each that has left a lock file.</summary>
    public IReadOnlyList<string> Managers { get; }

    /// <summary>Whether Yarn's Plug'n'Play loads the packages, so that no <c>node_modules</c> counts.</summary>
    public bool IsPlugAndPlay => files.In(Folder, ".pnp.cjs", ".pnp.js").Any() && (Managers.Count == 0 || Managers.Contains("yarn"));

    private PnpmWorkspace? Pnpm =>
        files.In(Folder, PnpmWorkspace.FileName).Select(path => files.Load(path, PnpmWorkspace.Parse)).FirstOrDefault();

    public List<Reading> ReadLocks(IReadOnlyList<(string Name, string Spec)> dependencies) =>
        formats.ConvertAll(format => Reading.Of(Path.Combine(Folder, format.FileName), () => Locked(format, dependencies)));

    /// <summary>The files above the package that may declare its workspace, and cannot be read.</summary>
    public List<Reading> UnreadAbove()
    {
        var unread = new List<Reading>();
        if (Folder == home && formats.Count > 0)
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
    /// <exception cref="NoticesException"><c>pnpm-workspace.yaml</c> cannot be read.</exception>
    public IEnumerable<Mention> Resolve(string name, string spec, string file)
    {
        var overrides = (manifest?.Overrides ?? []).Concat(Pnpm?.Overrides ?? []).Where(other => other.Name == name).ToList();
        var certain = overrides.FindAll(other => Managers.Count > 0 && Managers.All(other.Managers.Contains));
        var possible = overrides.FindAll(other =>
            Managers.Count == 0 || other.Managers.Length == 0 || Managers.Any(other.Managers.Contains)
        );
        var specs = possible.ConvertAll(other => (other.Spec, other.File));
        if (certain.Count == 0)
        {
            specs.Insert(0, (spec, file));
        }

        var isIndirect = possible.Count > 0 || spec.StartsWith("catalog:", StringComparison.Ordinal);
        return specs
            .Select(entry => FromCatalog(name, entry.Spec, entry.File))
            .OfType<Mention>()
            .Select(mention => mention with { IsIndirect = isIndirect });
    }

    private static string MemberPath(string workspace, string home) => workspace == home ? NpmLock.Root : Paths.Between(workspace, home);

    private List<Mention> Locked(LockFormat format, IReadOnlyList<(string Name, string Spec)> dependencies)
    {
        var file = Load(Folder, format);
        var member = MemberPath(Folder, home);
        var coversMember = member == NpmLock.Root || file.Members is null || file.Members.Contains(member);
        return coversMember ? file.For(member, dependencies) : [];
    }

    private Mention? FromCatalog(string name, string spec, string file)
    {
        if (spec.Split(':', 2) is not ["catalog", var given])
        {
            return NpmSpec.ToMention(name, spec, file, files.Wanted);
        }

        string[] keys = [given.Length == 0 ? "default" : given, name];
        if (Pnpm?.Catalogs.Find(entry => entry.Keys.SequenceEqual(keys)) is { } ofPnpm)
        {
            return NpmSpec.ToMention(name, ofPnpm.Value, Path.Combine(Folder, PnpmWorkspace.FileName), files.Wanted);
        }

        if (manifest?.Catalogs.Find(entry => entry.Keys.SequenceEqual(keys)) is { } ofBun)
        {
            return NpmSpec.ToMention(name, ofBun.Value, manifest.File, files.Wanted);
        }

        return NpmSpec.ToMention(name, spec, file, files.Wanted);
    }

    private bool Installs(string folder)
    {
        var locks = FormatsIn(folder).ToList();
        if (folder == home)
        {
            // A lock file of its own may be left over from before the package joined a workspace with another manager.
            return locks.Count > 0 && !files.Upward(home).Skip(1).Any(above => Supersedes(above, locks));
        }

        return LocalPackages.HasMember(files, folder, home)
            || locks.Exists(format => Sound(folder, format)?.Members?.Contains(MemberPath(folder, home)) == true);
    }

    private bool Supersedes(string above, List<LockFormat> ownLocks)
    {
        var manager = SoundManifest(above)?.Manager;
        return manager is not null
            && ownLocks.TrueForAll(format => format.Manager != manager)
            && LocalPackages.HasMember(files, above, home);
    }

    private IEnumerable<LockFormat> FormatsIn(string folder) =>
        Formats.Where(format => files.Exists(folder, format.FileName)).DistinctBy(format => format.Manager);

    private NpmLock Load(string folder, LockFormat format) =>
        files.Load(Path.Combine(folder, format.FileName), path => format.Parse(path, files.Wanted));

    // These two look into files that may not be the app's. One that is, is read again, and its fault reported then.
    private NpmLock? Sound(string folder, LockFormat format) =>
        files.Peek(Path.Combine(folder, format.FileName), path => format.Parse(path, files.Wanted));

    private PackageJson? SoundManifest(string folder) => PackageJson.Peek(folder, files);

    private sealed record LockFormat(string Manager, string FileName, Func<string, PackageNames, NpmLock> Parse);
}
