namespace Notices.Detection;

/// <summary>What is installed in a Python environment.</summary>
internal static class VirtualEnvironment
{
    public static IEnumerable<Mention> Read(string environment, PackageNames wanted)
    {
        var libraries = Disk.Entries(Path.Combine(environment, "lib"), "py*").Append(Path.Combine(environment, "Lib"));
        foreach (var info in libraries.SelectMany(library => Disk.Entries(Path.Combine(library, "site-packages"), "*.dist-info")))
        {
            var name = Path.GetFileNameWithoutExtension(info);
            var dash = name.LastIndexOf('-');
            if (dash > 0 && wanted.PyPi(name[..dash]) is { } package)
            {
                yield return Mention.Exact(package, Pep440.Version(name[(dash + 1)..]), info);
            }
        }
    }
}
