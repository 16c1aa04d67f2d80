using System.ServiceModel.Syndication;
using System.Text;
using System.Xml;

namespace Notices.Site;

/// <summary>One entry for each of the newest issues. Ids are the issues' addresses, so they outlast a move of the site.</summary>
internal static class AtomFeed
{
    public static byte[] Of(SiteModel site)
    {
        Uri Address(string path) => site.BaseUrl is { } root ? new Uri(root.Address, path) : new Uri($"./{path}", UriKind.Relative);
        var feed = new SyndicationFeed
        {
            Id = $"https://github.com/{site.Feed.Repository}/issues#notices",
            Title = new TextSyndicationContent(site.Name),
            LastUpdatedTime = Moment(site.Notices.Max(notice => notice.Published)),
            Authors = { new SyndicationPerson { Name = site.Feed.Repository.ToString() } },
            Links = { SyndicationLink.CreateSelfLink(Address("feed.atom")), SyndicationLink.CreateAlternateLink(Address("")) },
            Items =
            [
                .. site
                    .Issues.Take(IndexPages.Size)
                    .Select(issue => new SyndicationItem
                    {
                        Id = issue.Key.Url,
                        Title = new TextSyndicationContent(SiteModel.TitleOf(issue.First())),
                        Content = new TextSyndicationContent(string.Join("\n\n", issue.Select(notice => Text(notice, site.Now)))),
                        PublishDate = Moment(issue.Min(notice => notice.Published)),
                        LastUpdatedTime = Moment(issue.Max(notice => notice.Published)),
                        Links = { SyndicationLink.CreateAlternateLink(Address(SiteModel.PageOf(issue.Key))) },
                    }),
            ],
        };

        var bytes = new MemoryStream();
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            Indent = true,
            NewLineChars = "\n",
        };
        using (var writer = XmlWriter.Create(bytes, settings))
        {
            feed.SaveAsAtom10(writer);
        }

        return bytes.ToArray();
    }

    // Atom needs a date, and one that moved would make readers announce the entry again.
    private static DateTimeOffset Moment(DateOnly? day) =>
        day > DateOnly.MinValue ? new DateTimeOffset(day.Value, TimeOnly.MinValue, TimeSpan.Zero) : DateTimeOffset.UnixEpoch;

    private static string Text(Notice notice, DateTimeOffset now) =>
        $"{(notice.IsExpired(now) ? "Expired. " : "")}{SiteModel.OverviewOf(notice)}\n\nAffected: {string.Join(' ', Audience.Of(notice))}";
}
