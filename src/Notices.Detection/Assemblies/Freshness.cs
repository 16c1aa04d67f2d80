namespace Notices.Detection;

/// <summary>Whether an app's construct tree still holds all that the app uses.</summary>
/// <param name="State">The answer.</param>
/// <param name="Remedy">What to do for a fresh tree, and why.</param>
public sealed record Freshness(TreeState State, string Remedy)
{
    private const string WithoutSettings =
        "run cdk synth in the top folder, or if that is no app, put \".\" under \"ignore\" in .notices.json";

    private static readonly Freshness Fresh = new(TreeState.Fresh, "");

    /// <summary>What can be said without looking at the app's source: a tree that is not taken at its word may be stale.</summary>
    public static Freshness Presumed(App app) =>
        app.Assembly switch
        {
            null when app is { IsCdkApp: true, Folder.Settings.Exists: false } => new Freshness(TreeState.Missing, WithoutSettings),
            null => new Freshness(TreeState.Missing, "run cdk synth"),
            { IsTakenAtItsWord: true } => Fresh,
            _ => Stale("the app may have changed"),
        };

    /// <summary>Looks at the assembly's manifest, the app's dependency files and its source.</summary>
    public static Freshness Of(App app)
    {
        if (app.Assembly is not { IsTakenAtItsWord: false } assembly)
        {
            return Presumed(app);
        }

        if (!AssemblyManifest.ListsTree(assembly.Folder))
        {
            var remedy = "run cdk synth with treeMetadata on, since the last one wrote no tree (or give --assembly DIR)";
            return new Freshness(TreeState.Stale, remedy);
        }

        var newer = app.Files.Concat(SourceFiles.Of(app)).FirstOrDefault(assembly.IsClearlyOlderThan);
        return newer is null ? Fresh : Stale($"{app.Folder.Show(newer)} is newer than the tree");
    }

    internal static Freshness Stale(string reason) => new(TreeState.Stale, $"run cdk synth again, since {reason} (or give --assembly DIR)");
}
