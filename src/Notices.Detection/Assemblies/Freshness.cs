namespace Notices.Detection;

/// <summary>Whether an app's construct tree still holds all that the app uses.</summary>
/// <param name="State">The answer.</param>
/// <param name="Remedy">What to do for a fresh tree, and why.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Freshness(TreeState State, string Remedy)
{
    private const string NoClasses = "synthesize with CDK 1.91.0 or later, since this tree does not name the classes of its constructs";

    private static readonly Freshness Fresh = new(TreeState.Fresh, "");

    /// <summary>What can be said without looking at the app's source: a tree that is not taken at its word may be stale.</summary>
    public static Freshness Presumed(App app) =>
        app.Assembly switch
        {
            null => new Freshness(TreeState.Missing, FirstSynth(app)),
            { Constructs: [] } => new Freshness(TreeState.Stale, NoClasses),
            { IsTakenAtItsWord: true } => Fresh,
            _ => Stale(app, "the app may have changed"),
        };

    /// <summary>Looks at the assembly's manifest, the app's dependency files and its source.</summary>
    public static Freshness Of(App app)
    {
        if (app.Assembly is not { IsTakenAtItsWord: false, Constructs.Count: > 0 } assembly)
        {
            return Presumed(app);
        }

        var manifest = AssemblyManifest.In(assembly.Folder);
        if (!manifest.ListsTree)
        {
            var remedy = "run cdk synth with treeMetadata on, since the last one wrote no tree (or give --assembly DIR)";
            return new Freshness(TreeState.Stale, remedy);
        }

        if (manifest.LacksLookups)
        {
            var remedy = "run cdk synth with credentials, since the last one lacked a lookup and used dummy values (or give --assembly DIR)";
            return new Freshness(TreeState.Stale, remedy);
        }

        if (assembly.IsFromTheFuture)
        {
            return Stale(app, "the tree is dated in the future");
        }

        var inputs = app.Files.Append(app.Folder.Resolve("cdk.context.json")).Concat(SourceFiles.Of(app));
        if (inputs.FirstOrDefault(assembly.IsClearlyOlderThan) is { } newer)
        {
            return Stale(app, $"{app.Folder.Show(newer)} is newer than the tree");
        }

        var settings = app.Folder.Tool?.File ?? app.Folder.Settings.File;
        return assembly.WasWrittenWith(settings) ? Stale(app, "the tree came with the checkout") : Fresh;
    }

    internal static Freshness Stale(App app, string reason) =>
        new(TreeState.Stale, $"{Synth(app)} again, since {reason} (or give --assembly DIR)");

    /// <summary>The step that makes a tree, as a remedy starts.</summary>
    internal static string Synth(App app) => app.Folder.Tool is { } tool ? $"build the app with {tool.Name}" : "run cdk synth";

    private static string FirstSynth(App app) =>
        app is { IsCdkApp: true, Folder: { Settings.Exists: false, Tool: null } }
            ? "give --assembly DIR, since the folder has no cdk.json; or if it is no app, list it under \"ignore\" in .notices.json"
            : Synth(app);
}
