namespace Notices.Detection;

/// <summary>The version of a <c>cdk</c> program, read from its package without starting it.</summary>
internal static class InstalledCli
{
    /// <summary>Returns the version of the package that a program belongs to, or null if the program is not the CDK's CLI.</summary>
    public static Fact? Behind(string? program)
    {
        if (program is null || Path.GetFileNameWithoutExtension(program) != "cdk")
        {
            return null;
        }

        try
        {
            // npm links to the package's bin/cdk on Unix. On Windows, and with pnpm, a script stands beside the packages.
            var folder = Path.GetDirectoryName(program)!;
            string[] places =
            [
                Path.Combine(SearchPath.Target(program), "..", ".."),
                Path.Combine(folder, "node_modules", Packages.Cli),
                Path.Combine(folder, "..", Packages.Cli),
                Path.Combine(folder, "node_modules", "cdk"),
                Path.Combine(folder, "..", "cdk"),
                Path.Combine(folder, "..", "lib", "node_modules", Packages.Cli),
            ];
            return places
                .Select(place => Read(Path.GetFullPath(Path.Combine(place, "package.json"))))
                .FirstOrDefault(fact => fact is not null);
        }
        catch (Exception e) when (e is NoticesException || InputFile.IsFileFault(e))
        {
            return null;
        }
    }

    // The package "cdk" is an alias that is released in step with "aws-cdk".
    private static Fact? Read(string path)
    {
        if (JsonFile.Read(path)?.Root is not { } package)
        {
            return null;
        }

        var isCli = package.Member("name").Text() is Packages.Cli or "cdk";
        if (!isCli || !Versions.TryParse(package.Member("version").Text(), out var version))
        {
            return null;
        }

        return Fact.Installed(Packages.Cli, version, path) with { File = path };
    }
}
