using System.Text;

namespace Notices.Tests;

/// <summary>Files as editors and shells really save them, and values as people really type them.</summary>
public class SavedFormTests : Sandbox
{
    [Theory]
    [InlineData("utf-8", true, "tr_TR.UTF-8", "Pacific/Kiritimati")]
    [InlineData("utf-16", true, "de_DE.ISO-8859-1", "Pacific/Pago_Pago")]
    [InlineData("utf-16BE", true, "ar_SA.UTF-8", "Asia/Kathmandu")]
    [InlineData("utf-16", false, "C", "UTC")]
    public async Task Every_file_gives_the_clean_files_answer(string encodingName, bool marked, string locale, string zone)
    {
        var today = Dates.Format(Dates.Utc(DateTimeOffset.UtcNow.AddMinutes(10)));
        var files = new Dictionary<string, string>
        {
            ["data/notices.json"] = FeedOf(
                    Dnf(1, [On("aws-cdk-lib.Stack", "2.1.0"), On("language:python", "*")])
                        .With("expires", today)
                        .With("title", "é")
                        .With("overview", "İı"),
                    Entry(2, "constructs.", "10.3.0"),
                    Entry(3, "framework", "2.1.0"),
                    Entry(4, "framework", "2.1.0")
                )
                .Replace("\\u00E9", "é"),
            ["data/catalog.json"] = File.ReadAllText(Checkout.At("data/catalog.json")),
            ["cdk.json"] = "{\n\"app\": \"python3 app.py\",\n\"output\": \"générés\"\n}",
            ["cdk.context.json"] = "{\n\"acknowledged-issue-numbers\": [3]\n}",
            [".notices.json"] =
                $"{{\n\"version\": 1, \"feeds\": [\"data/notices.json\"],\n\"acknowledged\": [{{\"issueNumber\": 4, \"until\": \"{today}\"}}]\n}}",
            ["requirements.txt"] = "aws-cdk-lib==2.1.0\nconstructs==10.3.0\n",
            ["générés/tree.json"] = TreeOf("2.1.0", "aws-cdk-lib.Stack"),
        };
        async Task<string> Answers(Encoding encoding, string lineEnd)
        {
            files
                .ToList()
                .ForEach(file =>
                    Write(file.Key, [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(file.Value.ReplaceLineEndings(lineEnd))])
                );
            (await Admin("site", "--out", "www")).Expect(0);
            return $"{(await Cli("list", "-u")).Expect(0)}{(await Admin("validate")).Expect(0)}{Convert.ToHexString(File.ReadAllBytes(At("www/notices.json")))}";
        }

        var clean = await Answers(new UTF8Encoding(false), "\n");
        Assert.Equal([1, 2], await Listed("-u"));
        (Variables["LC_ALL"], Variables["TZ"]) = (locale, zone);
        Assert.Equal(clean, await Answers(Encoding.GetEncoding(encodingName), "\r\n"));
    }

    [Fact]
    public async Task A_legacy_code_page_is_named_with_its_line()
    {
        Write("feed.json", Encoding.Latin1.GetBytes(FeedOf(Entry(1)).Replace("Notice", "Café")));
        (await Cli("list", "--feed", "feed.json")).ExpectRefusal("feed.json:4", "0xE9", "Save the file as UTF-8");
        (await Admin("validate", "feed.json")).ExpectRefusal("feed.json:4", "0xE9");
    }

    [Theory]
    [InlineData("#16603", "C#")]
    [InlineData("https://github.com/aws/aws-cdk/issues/16603#issuecomment-1", ".NET")]
    [InlineData(" AWS/aws-cdk#16603 ", "DotNet")]
    public async Task Typed_values_are_forgiving(string id, string language)
    {
        Write("feed.json", FeedOf(Dnf(16603, [On("framework", "2.150.0"), On("language:dotnet", "*")])));
        var explained = await Cli(
            "explain",
            id,
            "--feed",
            "feed.json",
            "--component",
            "framework@v2.150.0",
            "--language",
            language,
            "--format",
            "json"
        );
        Assert.Equal([16603], explained.Expect(0).Numbers);
    }
}
