using System.Text.Json;

namespace Notices.Site;

/// <summary>Splits the list of a large feed into pages, since a browser takes many seconds to lay out thousands of notices.</summary>
internal static class IndexPages
{
    public const int Size = 500;
    public const string SearchDataPath = "notices/search.js";

    public static int CountOf(SiteModel site) => Math.Max(1, (site.Notices.Count + Size - 1) / Size);

    /// <summary>A page's address from the site's root. Pages count from 1.</summary>
    public static string PathOf(int number) => number == 1 ? "" : $"notices/page-{number}/";

    public static List<Notice> NoticesOn(int number, SiteModel site) => [.. site.Notices.Skip((number - 1) * Size).Take(Size)];

    /// <summary>What a search of all pages reads: a script, since the policy allows no fetch. <c>index.js</c> has the types.</summary>
    public static byte[] SearchData(SiteModel site)
    {
        var entries = site.Notices.Select(notice => new
        {
            Number = notice.Id.IssueNumber,
            Title = SiteModel.TitleOf(notice),
            Text = $"{SiteModel.OverviewOf(notice)} {string.Join(' ', notice.Aliases.Concat(notice.Components.Select(ComponentLabel.Of)))}",
            Severity = notice.Severity?.Word() ?? "none",
            Names = notice.Components.Select(component => component.Name.Text),
        });
        var module = new MemoryStream();
        module.Write("export default "u8);
        JsonSerializer.Serialize(module, entries, JsonSerializerOptions.Web);
        return module.ToArray();
    }
}
