namespace Notices.Client;

/// <summary>An app that has been read, with the notices of its feeds.</summary>
/// <param name="Path">From where the search began.</param>
internal sealed record FoundApp(string Path, App App, IReadOnlyList<Notice> Notices);

/// <summary>The first step of every command: the feeds, and what is known of each app.</summary>
/// <param name="Faults">Why each of the other apps could not be read.</param>
internal sealed record Findings(Scope Scope, FeedSet Feeds, IReadOnlyList<FoundApp> Apps, IReadOnlyList<string> Faults, Detector Detector)
{
    /// <exception cref="NoticesException">The project cannot be read. Of several apps, one that cannot is among the faults.</exception>
    public static async Task<Findings> GatherAsync(NoticesOptions options, CancellationToken cancellation)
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

        var planned = new List<PlannedApp>();
        foreach (var folder in scope.Folders)
        {
            if (Attempt(folder, () => FeedSource.Of(folder, scope.Files, options)) is { } own)
            {
                planned.Add(new PlannedApp(folder, own));
            }
        }

        DropIdleRoot(planned, scope, options);
        var loader = new FeedLoader(options, isBesideCommand: false);
        var sources = planned.SelectMany(app => app.Sources);
        var feeds = await FeedSet.LoadAsync(loader, sources, options.Environment.Time, cancellation).ConfigureAwait(false);

        var detector = DetectorFor(feeds, options, command: null);
        FoundApp Find(PlannedApp app)
        {
            cancellation.ThrowIfCancellationRequested();
            var read = Read(app.Folder, AssemblyOf(app.Folder, scope, options), detector, options);
            if (app.Sources.Count == 0 && (app.Folder != scope.Project || RootIsApp(read, scope)))
            {
                throw new NoticesException(FeedSource.NoneNamed);
            }

            return new FoundApp(scope.PathOf(app.Folder), read, feeds.Of(app.Sources));
        }

        var apps = Background.Map(planned, app => Attempt(app.Folder, () => Find(app))).OfType<FoundApp>().ToList();
        faults.Sort(StringComparer.Ordinal);

        return new Findings(scope, feeds, WithoutIdleRoot(apps, scope), faults, detector);
    }

    /// <summary>The apps of a baseline, for the change's feeds. A tree that cannot be read counts as none.</summary>
    public static Findings OfBaseline(FeedSet feeds, NoticesOptions options)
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

        FoundApp Find(ProjectFolder folder) => new(scope.PathOf(folder), Read(folder, SoundAssembly(folder), detector, options), feeds.All);
        return new Findings(scope, feeds, WithoutIdleRoot(Background.Map([.. scope.Folders], Find), scope), [], detector);
    }

    /// <summary>The project alone, beside a command that may have written its assembly.</summary>
    public static Findings Beside(WrappedCommand? command, Scope scope, FeedSet feeds, CloudAssembly? assembly, NoticesOptions options)
    {
        var detector = DetectorFor(feeds, options, command);
        return new Findings(scope, feeds, [new FoundApp(".", Read(scope.Project, assembly, detector, options), feeds.All)], [], detector);
    }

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

    private static List<FoundApp> WithoutIdleRoot(IReadOnlyList<FoundApp> apps, Scope scope)
    {
        // A root whose manifest an app below uses is checked through that app, which has a tree too.
        var isLent = apps.Any(app => app.App.Folder != scope.Project && app.App.ManifestFolder == scope.Project.Path);
        bool IsIdle(App root) => !RootIsApp(root, scope) || (isLent && root is { Folder.IsSurelyApp: false, Assembly: null });
        return [.. apps.Where(app => app.App.Folder != scope.Project || !IsIdle(app.App))];
    }

    // Above apps, a folder that no file marks as an app is one only if its own manifest names the framework.
    private static bool RootIsApp(App root, Scope scope) =>
        scope.Below.Count == 0
        || root.Folder.IsSurelyApp
        || root.Assembly is { IsTakenAtItsWord: true }
        || (root.OwnPackages.Any(Packages.IsFramework) && !scope.Files.IgnoredBy(scope.Project.Path).Contains("."));

    // The root's feeds are usually its apps' too. Where they are not, they are fetched only if the root is an app.
    private static void DropIdleRoot(List<PlannedApp> planned, Scope scope, NoticesOptions options)
    {
        if (planned is not [var root, _, ..] || root.Folder != scope.Project || options.AssemblyDirectory is not null)
        {
            return;
        }

        var shared = planned.Skip(1).SelectMany(app => app.Sources).Select(source => source.Location).ToHashSet();
        var detector = new Detector(new DetectionOptions([]), options.Environment.Host);
        if (!root.Sources.TrueForAll(source => shared.Contains(source.Location)) && !RootIsApp(detector.Read(root.Folder, null), scope))
        {
            planned.RemoveAt(0);
        }
    }

    private sealed record PlannedApp(ProjectFolder Folder, List<FeedSource> Sources);
}
