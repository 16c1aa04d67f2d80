namespace Notices.Pack;

/// <summary>A system that gets a native program, as .NET, Node and Python each name it.</summary>
/// <param name="WheelTag">On Linux, without the glibc that stands before it.</param>
internal sealed record Platform(string Name, string NodeOs, string NodeCpu, string WheelTag)
{
    private static readonly Platform[] All =
    [
        new("linux-x64", "linux", "x64", "x86_64"),
        new("linux-arm64", "linux", "arm64", "aarch64"),
        new("osx-x64", "darwin", "x64", "macosx_12_0_x86_64"),
        new("osx-arm64", "darwin", "arm64", "macosx_12_0_arm64"),
        new("win-x64", "win32", "x64", "win_amd64"),
        new("win-arm64", "win32", "arm64", "win_arm64"),
    ];

    public static string[] Names => [.. All.Select(platform => platform.Name)];

    public bool IsLinux => NodeOs == "linux";

    public string ProgramName => NodeOs == "win32" ? "notices.exe" : "notices";

    public static Platform Named(string name) => All.Single(platform => platform.Name == name);
}
