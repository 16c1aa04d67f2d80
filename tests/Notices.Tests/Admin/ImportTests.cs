using System.IO.Compression;

namespace Notices.Tests;

/// <summary>OSV records become notices. The records are made up.</summary>
public class ImportTests : Sandbox
{
    private const string FeedPath = "data/notices.json";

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

    private Task<Outcome> Import(string records, params string[] options) => Admin(["import", "--osv", records, .. options]);

    private Task<Outcome> CheckAt(string version) =>
        Run(Checkout.Client, "check", "--feed", FeedPath, "--no-detect", "--component", $"framework@{version}");
}
