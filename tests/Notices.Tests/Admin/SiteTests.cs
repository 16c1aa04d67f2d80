using System.Xml.Linq;

namespace Notices.Tests;

public class SiteTests : Sandbox
{
    [Fact]
    public async Task The_service_serves_the_very_bytes_that_site_writes_in_any_locale()
    {
        var (_, http) = await Serve("--feed", Checkout.At("data/notices.json"));
        (Variables["TZ"], Variables["LC_ALL"]) = ("Pacific/Kiritimati", "tr_TR.UTF-8");
        (await Admin("site", Checkout.At("data/notices.json"), "--out", "www")).Expect(0);

        var files = Files().Where(path => path != ".notices-site").ToList();
        Assert.Superset(
            new HashSet<string>
            {
                "index.html",
                "404.html",
                "feed.atom",
                "notices.json",
                "notices.schema.json",
                "notices/25130/index.html",
            },
            files.ToHashSet()
        );
        foreach (var path in files)
        {
            Assert.Equal(File.ReadAllBytes(At($"www/{path}")), await http.GetByteArrayAsync($"/{path.Replace("index.html", "")}"));
        }
    }

    [Fact]
    public async Task Only_its_own_stale_pages_are_removed()
    {
        Write("www/CNAME", "mine");
        Write("www/notices/9/index.html", "mine");
        (await Admin("site", Write("feed.json", FeedOf(Entry(1), Entry(2), Entry(3), Entry(4))), "--out", "www")).Expect(0);
        Write("www/notices/3/notes.txt", "mine");
        Write("www/notices/4/index.html", "mine");

        Assert.Contains("2 removed", (await Admin("site", Write("feed.json", FeedOf(Entry(1))), "--out", "www")).Expect(0).Out);
        Assert.Equal(
            ["notices/1/index.html", "notices/3/notes.txt", "notices/4/index.html", "notices/9/index.html"],
            Files().Where(path => path.StartsWith("notices/", StringComparison.Ordinal)).Order()
        );
        Assert.Equal((false, "mine"), (Directory.Exists(At("www/notices/2")), Text("www/CNAME")));
        Assert.Contains("0 written", (await Admin("site", "feed.json", "--out", "www")).Expect(0).Out);
    }

    [Fact]
    public async Task Nothing_is_written_over_someone_elses_file_or_from_a_broken_feed()
    {
        Write("data/notices.json", FeedOf(Entry(1)));
        (await Admin("site", "--out", "data")).ExpectRefusal("notices.json was not written by this command");
        Assert.Equal([At("data/notices.json")], Directory.GetFileSystemEntries(At("data")));

        Assert.Contains(
            "N014",
            (await Admin("site", Write("feed.json", FeedOf(Entry(1).With("title", ""))), "--out", "www")).Expect(1).Error
        );
        Assert.False(Directory.Exists(At("www")));
    }

    [Fact]
    public async Task Atom_keeps_its_ids_and_dates_and_text()
    {
        Write(
            "feed.json",
            FeedIn(
                "a/b",
                Entry(2).With("title", "<b>&]]>\u0001"),
                Entry(1).With("published", "2024-03-01"),
                Entry(1, "node").With("published", "2024-02-01")
            )
        );
        (await Admin("site", "feed.json", "--out", "www", "--base-url", "https://example.com/sub")).Expect(0);

        XNamespace atom = "http://www.w3.org/2005/Atom";
        Assert.Equal(
            [
                "https://github.com/a/b/issues/1 2024-03-01T00:00:00Z https://example.com/sub/notices/1/ Notice 1",
                "https://github.com/a/b/issues/2 1970-01-01T00:00:00Z https://example.com/sub/notices/2/ <b>&]]>",
            ],
            XDocument
                .Load(At("www/feed.atom"))
                .Descendants(atom + "entry")
                .Select(entry =>
                    $"{entry.Element(atom + "id")!.Value} {entry.Element(atom + "updated")!.Value} {entry.Element(atom + "link")!.Attribute("href")!.Value} {entry.Element(atom + "title")!.Value}"
                )
        );
    }

    private IEnumerable<string> Files() =>
        Directory
            .GetFiles(At("www"), "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(At("www"), path).Replace('\\', '/'));
}
