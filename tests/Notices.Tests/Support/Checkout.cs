using System.Runtime.CompilerServices;

// Most tests wait for a process, so more of them run at once than there are cores.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]

namespace Notices.Tests;

/// <summary>The repository, its built programs, and the outside tools that some tests need.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string Client => Program("Notices.Cli", "notices");

    public static string Admin => Program("Notices.Admin", "notices-admin");

    public static string Service => Program("Notices.Api", "notices-api");

    public static string Packer => Built("Notices.Pack", "notices-pack");

    public static string Sample => Built("AcmeCli", "acme");

    public static string At(string path) => Path.GetFullPath(path, Root);

    /// <summary>A file of the npm packages in tools/. Skips the test where they or node are missing.</summary>
    public static string NodeTool(string path)
    {
        Tool("node");
        Assert.SkipUnless(Path.Exists(At($"tools/node_modules/{path}")), "Needs the npm packages in tools/, which scripts/test installs.");
        return At($"tools/node_modules/{path}");
    }

    /// <summary>A program on PATH, under the first of its names. Skips the test where there is none.</summary>
    public static string Tool(params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var found = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"Needs {names[0]}, which scripts/test installs.");
        return found;
    }

    // scripts/test points at what scripts/build made. Plain "dotnet test" has the ordinary build.
    private static string Program(string project, string name) =>
        Environment.GetEnvironmentVariable("NOTICES_DIST") is { } dist ? Path.Combine(dist, name) : Built(project, name);

    private static string Built(string project, string name) =>
        At(
            $"artifacts/bin/{project}/{new DirectoryInfo(AppContext.BaseDirectory).Name}/{name}{(OperatingSystem.IsWindows() ? ".exe" : "")}"
        );

    private static string FindRoot([CallerFilePath] string file = "") => Path.GetFullPath(Path.Combine(file, "../../../.."));
}
