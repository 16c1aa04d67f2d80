using System.CommandLine;

namespace Notices.Admin;

/// <summary>The <c>--catalog</c> option, and the reading of it.</summary>
internal static class CatalogFile
{
    private const int Limit = 64 << 20;

    public static Option<string> Option() =>
        new("--catalog")
        {
            HelpName = "FILE",
            Description = "The construct catalog. Default: catalog.json beside the feed, else the one built in.",
        };

    public static string Beside(string feed) => Path.Combine(Path.GetDirectoryName(feed) ?? "", "catalog.json");

    public static Catalog Read(string path) => CatalogFormat.Read(InputFile.Read(path, Limit), path);

    public static Catalog For(string feed, string? named)
    {
        if (named is not null)
        {
            return Read(named);
        }

        var beside = Beside(feed);
        return File.Exists(beside) ? Read(beside) : CatalogFormat.BuiltIn();
    }
}
