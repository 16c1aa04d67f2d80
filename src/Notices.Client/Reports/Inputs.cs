namespace Notices.Client;

/// <summary>What every command starts from: the feeds, and the apps as they were read.</summary>
/// <param name="Faults">A line for each app that could not be read, and so is not in <paramref name="Apps"/>.</param>
internal sealed record Inputs(Scope Scope, FeedSet Feeds, IReadOnlyList<App> Apps, IReadOnlyList<string> Faults, Detector Detector)
{
    /// <summary>The feeds of each app's folder. A folder that is not listed reads all.</summary>
    private OrderedDictionary<ProjectFolder, List<FeedSource>> SourcesByFolder { get; init; } = [];

    /// <exception cref="NoticesException">
    /// The only app cannot be read. If there are several, the fault goes into <see cref="Faults"/>.
    /// </exception>
    public static async Task<Inputs> ReadAsync(NoticesOptions options, CancellationToken cancellation)
    {
        var scope = Scope.WithAppsBelow(options);
        var faults = new List<string>();
        T? Attempt<T>(ProjectFolder folder, Func<T> step)
            where T : class
        {
            try
            {
                return step();
            }
            catch (NoticesException e) when (scope.Below.Count > 0)
            {
                lock (faults)
                {
                    faults.Add($"{scope.PathOf(folder)}: {e.Message}");
                }

                return null;
            }
        }

        var sources = new OrderedDictionary<ProjectFolder, List<FeedSource>>();
        foreach (var folder in scope.Folders)
        {
            if (Attempt(folder, () => FeedSource.Of(folder, scope.Files, options)) is { } own)
            {
                sources[folder] = own;
            }
        }

        DropFeedsOfIdleRoot(sources, scope, options);
        var loader = new FeedLoader(options, isBesideCommand: false);
        var wanted = sources.Values.SelectMany(own => own);
        var feeds = await FeedSet.LoadAsync(loader, wanted, options.Environment.Time, cancellation).ConfigureAwait(false);

        var detector = DetectorFor(feeds, options, command: null);
        App ReadApp(ProjectFolder folder)
        {
            cancellation.ThrowIfCancellationRequested();
            var app = Read(folder, AssemblyOf(folder, scope, options), detector, options);
            var needsFeed = folder != scope.Project || RootIsApp(app, scope);
            return needsFeed && sources[folder].Count == 0 ? throw new NoticesException(FeedSource.NoneNamed) : app;
        }

        var apps = Background.Map([.. sources.Keys], folder => Attempt(folder, () => ReadApp(folder))).OfType<App>().ToList();
        faults.Sort(StringComparer.Ordinal);
        return new Inputs(scope, feeds, WithoutIdleRoot(apps, scope), faults, detector) { SourcesByFolder = sources };
    }

    /// <summary>Reads the apps of a baseline, with the change's feeds. A tree that cannot be read counts as missing.</summary>
    public static Inputs OfBaseline(FeedSet feeds, NoticesOptions options)
    {
        var scope = Scope.WithAppsBelow(options);
        var detector = DetectorFor(feeds, options, command: null);
        CloudAssembly? SoundAssembly(ProjectFolder folder)
        {
            try
            {
                return AssemblyOf(folder, scope, options);
            }
            catch (NoticesException)
            {
                return null;
            }
        }

        var apps = Background.Map([.. scope.Folders], folder => Read(folder, SoundAssembly(folder), detector, options));
        return new Inputs(scope, feeds, WithoutIdleRoot(apps, scope), [], detector);
    }

    /// <summary>Reads the project as one app, after a wrapped command. It does not search for apps below.</summary>
    public static Inputs Beside(WrappedCommand? command, Scope scope, FeedSet feeds, CloudAssembly? assembly, NoticesOptions options)
    {
        var detector = DetectorFor(feeds, options, command);
        return new Inputs(scope, feeds, [Read(scope.Project, assembly, detector, options)], [], detector);
    }

    public string PathOf(App app) => Scope.PathOf(app.Folder);

    /// <summary>The notices of an app's own feeds, expired ones included.</summary>
    public IReadOnlyList<Notice> NoticesFor(App app) => SourcesByFolder.TryGetValue(app.Folder, out var own) ? Feeds.Of(own) : Feeds.All;

    public List<Notice> LiveNoticesFor(App app) => [.. Feeds.Live(NoticesFor(app))];

    /// <summary>The assembly that the options name, else the one that the app's last synth left.</summary>
    /// <exception cref="NoticesException">A named assembly is missing, or a tree cannot be read.</exception>
    public static CloudAssembly? AssemblyOf(ProjectFolder folder, Scope scope, NoticesOptions options)
    {
        if (options.AssemblyDirectory is { } named && folder == scope.Project)
        {
            return CloudAssembly.Named(named, folder);
        }

        // An absolute CDK_OUTPUT is the same folder for every app, and holds the tree of only one.
        var isShared =
            scope.Below.Count > 1
            && Path.IsPathRooted(options.Environment["CDK_OUTPUT"])
            && !Paths.IsWithin(folder.OutputFolder, folder.Path);
        return options.Detect && !isShared ? CloudAssembly.LeftIn(folder.OutputFolder, folder) : null;
    }

    private static Detector DetectorFor(FeedSet feeds, NoticesOptions options, WrappedCommand? command)
    {
        var detection = new DetectionOptions(feeds.Asked) { Stated = options.Facts, Program = command?.Locate(options.Environment) };
        return new Detector(detection, options.Environment.Host);
    }

    private static App Read(ProjectFolder folder, CloudAssembly? assembly, Detector detector, NoticesOptions options) =>
        options.Detect
            ? detector.Read(folder, assembly)
            : new App(folder, options.Facts, assembly) { PackagesRemedy = "give --component framework@VERSION" };

    /// <summary>Leaves out the folder where the search began, if that is no app itself.</summary>
    private static List<App> WithoutIdleRoot(IReadOnlyList<App> apps, Scope scope)
    {
        // If an app below uses the root's manifest, that app stands for the root, and has a tree too.
        var isLent = apps.Any(app => app.Folder != scope.Project && app.ManifestFolder == scope.Project.Path);
        bool IsIdle(App root) => !RootIsApp(root, scope) || (isLent && root is { Folder.IsSurelyApp: false, Assembly: null });
        return [.. apps.Where(app => app.Folder != scope.Project || !IsIdle(app))];
    }

    // A root with apps below it is an app itself only if a file or --assembly marks it, or its own manifest names the framework.
    private static bool RootIsApp(App root, Scope scope) =>
        scope.Below.Count == 0
        || root.Folder.IsSurelyApp
        || root.Assembly is { IsTakenAtItsWord: true }
        || (root.OwnPackages.Any(Packages.IsFramework) && !scope.Files.IgnoredBy(scope.Project.Path).Contains("."));

    // If the root is no app, a feed that only the root would read is not fetched.
    private static void DropFeedsOfIdleRoot(OrderedDictionary<ProjectFolder, List<FeedSource>> sources, Scope scope, NoticesOptions options)
    {
        if (sources.Count < 2 || !sources.TryGetValue(scope.Project, out var own) || options.AssemblyDirectory is not null)
        {
            return;
        }

        var shared = sources.Values.Skip(1).SelectMany(others => others).Select(source => source.Location).ToHashSet();
        var detector = new Detector(new DetectionOptions([]), options.Environment.Host);
        if (!own.TrueForAll(source => shared.Contains(source.Location)) && !RootIsApp(detector.Read(scope.Project, null), scope))
        {
            sources.Remove(scope.Project);
        }
    }
}
