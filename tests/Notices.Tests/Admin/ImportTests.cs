using System.IO.Compression;

namespace Notices.Tests;

/// <summary>OSV records become notices. The records are made up.</summary>
public class ImportTests : Sandbox
{
    private const string FeedPath = "data/notices.json";
    private const string GoV1 = "github.com/aws/aws-cdk-go/awscdk";

    public ImportTests() => Write(FeedPath, FeedOf());

    public static JsonObject Record(
        string id = "GHSA-2222-3333-4444",
        string ecosystem = "npm",
        string package = "aws-cdk-lib",
        string from = "2.120.0",
        string fixedIn = "2.130.0"
    ) =>
        JsonNode
            .Parse(
                $$"""
                {
                  "id": "{{id}}", "aliases": ["CVE-2030-1111"], "summary": "Queues are open to all", "details": "### Impact\nLong text.",
                  "database_specific": {"severity": "HIGH"},
                  "references": [{"type": "WEB", "url": "https://github.com/aws/aws-cdk/issues/41"}],
                  "affected": [{
                    "package": {"ecosystem": "{{ecosystem}}", "name": "{{package}}"},
                    "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "{{from}}"}, {"fixed": "{{fixedIn}}"}]}]
                  }]
                }
                """
            )!
            .AsObject();

    [Theory]
    [InlineData("npm", "aws-cdk-lib")]
    [InlineData("NPM", "aws-cdk-lib")]
    [InlineData("PyPI", "aws-cdk-lib")]
    [InlineData("Maven:https://repo.example.com/maven2", "software.amazon.awscdk:aws-cdk-lib")]
    [InlineData("Maven", "software.amazon.awscdk:aws-cdk-lib")]
    [InlineData("NuGet", "Amazon.CDK.Lib")]
    [InlineData("Go", "github.com/aws/aws-cdk-go/awscdk/v2")]
    public async Task A_record_of_each_ecosystem_becomes_one_notice_that_reaches_its_users(string ecosystem, string package)
    {
        Write("record.json", Record(ecosystem: ecosystem, package: package).ToString());
        Assert.Contains("GHSA-2222-3333-4444 has no notice", (await Import("record.json", "--check")).Expect(1).Out);

        (await Import("record.json")).Expect(0);
        Assert.Contains("already", (await Import("record.json")).Expect(0).Out);
        (await Import("record.json", "--check")).Expect(0);

        var notice = Assert.Single(Read(Text(FeedPath)).Notices);
        Assert.Equal((41, Severity.Error), (notice.Id.IssueNumber, notice.Severity));
        Assert.Contains("2.130.0", notice.Overview);
        Assert.Contains("CVE-2030-1111", (await CheckAt("2.129.0")).Expect(1).Out);
        (await CheckAt("2.130.0")).Expect(0);
    }

    [Fact]
    public async Task The_issue_and_the_component_can_be_given()
    {
        Write("record.json", Record().With("references", new JsonArray()).ToString());
        Assert.Contains("--issue", (await Import("record.json")).Expect(2).Error);

        (await Import("record.json", "--issue", "9", "--component", "aws-cdk-lib.aws_sqs.Queue")).Expect(0);
        var notice = Assert.Single(Read(Text(FeedPath)).Notices);
        Assert.Equal((9, "aws-cdk-lib.aws_sqs.Queue"), (notice.Id.IssueNumber, Assert.Single(notice.Components).Name.Text));
    }

    [Fact]
    public async Task A_list_of_versions_becomes_ranges_that_leave_out_what_it_does()
    {
        var record = Record();
        var affected = record["affected"]![0]!.AsObject();
        affected.Remove("ranges");
        affected["versions"] = new JsonArray("2.141.0", "2.140.0", "2.142.0", "2.142.1", "2.144.0");
        Write("record.json", record.ToString());
        (await Import("record.json")).Expect(0);
        Assert.Equal(">=2.140.0 <=2.142.1 || 2.144.0", Read(Text(FeedPath)).Notices[0].Components.Single().Range.Text);
    }

    [Fact]
    public async Task The_overview_names_no_fix_that_a_later_range_takes_back()
    {
        var record = Record();
        record["affected"]!.AsArray().Add(Record(from: "2.135.0", fixedIn: "2.140.0")["affected"]![0]!.DeepClone());
        Write("record.json", record.ToString());
        (await Import("record.json")).Expect(0);
        Assert.Contains("Upgrade to aws-cdk-lib 2.140.0, or later.", Read(Text(FeedPath)).Notices[0].Overview);
    }

    [Fact]
    public async Task Withdrawn_records_and_the_packages_of_others_need_no_notice()
    {
        Write("records/a.json", Record().With("withdrawn", "2030-01-01T00:00:00Z").ToString());
        Write("records/deep/b.json", Record("GHSA-5555-6666-7777", package: "left-pad").ToString());
        Assert.Contains("0 records", (await Import("records", "--check")).Expect(0).Out);
    }

    [Fact]
    public async Task A_range_that_has_drifted_from_its_record_is_reported()
    {
        Write("record.json", Record().ToString());
        (await Import("record.json")).Expect(0);
        Write("record.json", Record(fixedIn: "2.135.0").ToString());
        Assert.Contains("2.130.0 is not warned", (await Import("record.json")).Expect(0).Out);
        Assert.Contains("drifted", (await Import("record.json", "--check")).Expect(1).Out);
    }

    [Theory]
    [InlineData("introduced 2.10.0, limit 2.15.0, limit 2.20.0", "", ">=2.10.0 <2.20.0")]
    [InlineData("introduced 2.10.0, fixed 2.60.0, limit 2.20.0, limit *", "", ">=2.10.0 <2.60.0")]
    [InlineData("introduced 2.10.0, fixed 2.20.0, introduced 2.50.0, limit 2.30.0", "", ">=2.10.0 <2.20.0")]
    [InlineData("last_affected 2.50.0, introduced 2.50.0", "", "2.50.0")]
    [InlineData("introduced 2.20.0, fixed 2.60.0, introduced 2.10.0, fixed 2.20.0", "", ">=2.10.0 <2.20.0 || >=2.20.0 <2.60.0")]
    [InlineData("introduced 2.20.0, fixed 2.60.0, introduced 2.10.0, last_affected 2.20.0", "", ">=2.10.0 <=2.20.0 || >=2.20.0 <2.60.0")]
    [InlineData("introduced 0, fixed 2.20.0", "2.0.0-rc.1 2.15.0 2.1.0.PREVIEW 2.50.0", ">=2.0.0 <2.20.0 || 2.50.0")]
    public async Task Events_limits_and_listed_versions_follow_the_rules_of_OSV(string events, string listed, string range)
    {
        var record = WithEvents(Record(), events);
        var versions = listed.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        record["affected"]![0]!["versions"] = new JsonArray([.. versions.Select(version => JsonValue.Create(version))]);
        Write("record.json", record.ToString());
        (await Import("record.json")).Expect(0);
        Assert.Equal(range, Read(Text(FeedPath)).Notices[0].Components.Single().Range.Text);
    }

    [Fact]
    public async Task An_open_range_on_v1_stops_before_v2_and_has_no_fix()
    {
        Write("record.json", WithEvents(Record(ecosystem: "Go", package: GoV1), "introduced 1.175.0").ToString());
        (await Import("record.json")).Expect(0);
        Assert.Contains("There is no fix yet.", Read(Text(FeedPath)).Notices[0].Overview);
        (await CheckAt("1.204.0")).Expect(1);
        (await CheckAt("2.0.0-rc.1")).Expect(0);
        (await Import("record.json", "--check")).Expect(0);
    }

    [Theory]
    [InlineData(">=1.75.0 <=1.204.0", 0)]
    [InlineData(">=1.75.0 <1.190.0", 1)]
    public async Task A_v1_module_stands_for_the_one_module_that_Go_has(string range, int exit)
    {
        var record = WithEvents(Record(ecosystem: "Go", package: GoV1), "introduced 1.175.0");
        record["affected"]!.AsArray().Add(Record()["affected"]![0]!.DeepClone());
        Write("record.json", record.ToString());
        var v1 = Entry(41, "@aws-cdk/aws-eks.Cluster", range).With("severity", "error");
        Write(FeedPath, FeedOf(v1, Entry(41, "framework", ">=2.120.0 <2.130.0")));
        (await Import("record.json", "--check")).Expect(exit);
    }

    [Fact]
    public async Task Records_that_a_third_one_links_add_up_their_ranges_and_take_the_highest_severity()
    {
        Write("records/a.json", Record().With("aliases", new JsonArray()).With("database_specific", new JsonObject()).ToString());
        Write("records/b.json", Record("GO-2030-1", from: "2.140.0", fixedIn: "2.150.0").ToString());
        Write("records/c.json", Record("PYSEC-2030-1").With("aliases", new JsonArray("GO-2030-1", "GHSA-2222-3333-4444")).ToString());
        (await Import("records")).Expect(0);
        var notice = Assert.Single(Read(Text(FeedPath)).Notices);
        Assert.Equal(">=2.120.0 <2.130.0 || >=2.140.0 <2.150.0", notice.Components.Single().Range.Text);
        Assert.Equal(Severity.Error, notice.Severity);
    }

    [Theory]
    [InlineData("npm", "acme-cli", 1)]
    [InlineData("Go", "github.com/acme/acme-cli/v2", 1)]
    [InlineData("Maven", "com.acme:acme-cli", 1)]
    [InlineData("NuGet", "Acme.Cli", 1)]
    [InlineData("Go", "github.com/stranger/acme-cli", 0)]
    [InlineData("Maven", "org.stranger:acme-cli", 0)]
    [InlineData("NuGet", "Stranger.AcmeCli", 0)]
    public async Task A_package_that_only_ends_like_the_feeds_is_a_strangers(string ecosystem, string package, int exit)
    {
        Write(FeedPath, """{"repository": "acme/cli", "customComponents": ["acme-cli"], "notices": []}""");
        Write("record.json", Record(ecosystem: ecosystem, package: package).ToString());
        (await Import("record.json", "--check")).Expect(exit);
    }

    [Fact]
    public async Task A_record_that_was_raised_or_withdrawn_is_named()
    {
        Write("record.json", Record().With("database_specific", new JsonObject { ["severity"] = "LOW" }).ToString());
        (await Import("record.json")).Expect(0);
        Write("record.json", Record().ToString());
        Assert.Contains("severity is high or critical", (await Import("record.json", "--check")).Expect(1).Out);
        Write("record.json", Record().With("withdrawn", "2030-01-01T00:00:00Z").ToString());
        Assert.Contains("GHSA-2222-3333-4444 was withdrawn", (await Import("record.json", "--check")).Expect(1).Out);
    }

    [Fact]
    public async Task A_withdrawn_duplicate_leaves_the_notice_of_the_record_that_stays()
    {
        Write("records/a.json", Record().ToString());
        Write("records/b.json", Record("GHSA-5555-6666-7777").With("withdrawn", "2030-01-01T00:00:00Z").ToString());
        (await Import("records")).Expect(0);
        (await Import("records", "--check")).Expect(0);
    }

    [Theory]
    [InlineData("GHSA-2222-3333-4444")]
    [InlineData("CVE-2030-1111")]
    public async Task A_waiver_covers_a_record_that_cannot_be_read_and_its_aliases(string id)
    {
        Write(FeedPath, $$"""{"ignoredAdvisories": {"{{id}}": "No release has this code."}, "notices": []}""");
        Write("records/a.json", Record(fixedIn: "soon").ToString());
        Write("records/b.json", Record("PYSEC-2030-1").ToString());
        Assert.Contains("PYSEC-2030-1 is waived", (await Import("records", "--check")).Expect(0).Out);
        (await Import("records")).Expect(0);
        Assert.Empty(Read(Text(FeedPath)).Notices);
    }

    [Theory]
    [InlineData("all.zip", "<html>", "cannot be read as a zip")]
    [InlineData("records/readme.txt", "", "holds no .json file")]
    [InlineData("records/a.json", "{\"id\": ", "a.json")]
    public async Task A_bad_download_is_no_all_clear(string file, string content, string cause)
    {
        Write(file, content);
        Assert.Contains(cause, (await Import(file.Split('/')[0], "--check")).Expect(2).Error);
    }

    [Fact]
    public async Task The_scheduled_workflow_holds_the_feed_against_the_zips()
    {
        Write("records/a.json", Record().ToString());
        await ZipFile.CreateFromDirectoryAsync(At("records"), At("all.zip"));
        foreach (var ecosystem in (string[])["npm", "PyPI", "Maven", "NuGet", "Go"])
        {
            Write($"osv/{ecosystem}/all.zip", File.ReadAllBytes(At("all.zip")));
        }

        Variables["OSV"] = new Uri(At("osv")).AbsoluteUri;
        Checkout.Tool("curl");
        Task<Outcome> Step() => this.RunStep(".github/workflows/advisories.yml", "Hold the feed against OSV");

        Assert.Contains("1 record on this feed's packages, 1 fault.", (await Step()).Expect(1).Out);
        (await Import("all.zip")).Expect(0);
        (await Step()).Expect(0);
    }

    /// <param name="events">Such as "introduced 2.10.0, fixed 2.20.0".</param>
    private static JsonObject WithEvents(JsonObject record, string events)
    {
        var pairs = events.Split(", ").Select(text => text.Split(' '));
        record["affected"]![0]!["ranges"]![0]!["events"] = new JsonArray([.. pairs.Select(pair => new JsonObject { [pair[0]] = pair[1] })]);
        return record;
    }

    private Task<Outcome> Import(string records, params string[] options) => Admin(["import", "--osv", records, .. options]);

    private Task<Outcome> CheckAt(string version) =>
        Run(Checkout.Client, "check", "--feed", FeedPath, "--no-detect", "--component", $"framework@{version}");
}
