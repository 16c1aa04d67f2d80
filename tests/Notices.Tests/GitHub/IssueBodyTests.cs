using System.Text.RegularExpressions;
using CsCheck;
using Notices.GitHubSync;
using static Notices.GitHubSync.Section;

namespace Notices.Tests;

public class IssueBodyTests
{
    private static readonly IssueBody Bodies = new(Repository.Cdk);
    private static readonly string Ours = GitHubSandbox.SectionOf(Entry(1));
    private static readonly string Theirs = Render(Read(FeedIn("acme/lib", Entry(7))).Notices, null);

    [Theory]
    [InlineData(">=2.100.0 <2.110.0", "**Fixed in: aws-cdk-lib 2.110.0.**")]
    [InlineData(">=2.276.0", "**No fix yet; the last safe release is aws-cdk-lib 2.275.0.**")]
    public void The_section_says_where_the_fix_is(string range, string line) =>
        Assert.Contains(line, GitHubSandbox.SectionOf(Entry(1, "framework", range)));

    [Fact]
    public void For_any_text_the_section_goes_on_top_and_comes_off_without_a_trace()
    {
        var text = Seeded
            .Pick("a", " ", "\n", "\r\n", "\r", "```\n", "`", "> ", "<!--", "-->", "😀", $"\n> {Begin}\n", $"\n\n`{End}`\n")
            .Array[0, 12]
            .Select(pieces => string.Concat(pieces));
        Seeded.Sample(text, 3000, body =>
        {
            var merged = Bodies.With(body, Ours);
            Assert.Equal(body.Length == 0 ? Ours : $"{Ours}\n\n{body}", merged);
            Assert.Equal(merged.Replace("Something", "All"), Bodies.With(merged, Ours.Replace("Something", "All")));
            Assert.Equal(body, Bodies.Without(merged));
        });
    }

    [Fact]
    public void For_any_body_merging_twice_equals_merging_once_and_keeps_all_outside_text()
    {
        var piece = Seeded.Pick(
            "HUMAN",
            "HUMAN",
            "HUMAN",
            "\n",
            "\n",
            "\r\n",
            " ",
            "`",
            "\n```\n",
            "> ",
            "<!-- notices:",
            "end -->",
            Begin,
            End,
            Ours,
            Ours.ReplaceLineEndings("\r\n"),
            Ours.Replace("Something", "Edited"),
            Ours[..^End.Length],
            Ours[Begin.Length..],
            Theirs
        );
        Seeded.Sample(
            piece.Array[0, 10].Select(pieces => string.Concat(pieces.Select((text, i) => text.Replace("HUMAN", $"HUMAN{i}.")))),
            20_000,
            body =>
            {
                var once = Bodies.With(body, Ours);
                Assert.Equal(once, Bodies.With(once, Ours));
                Assert.Contains(Ours, once.Replace("\r\n", "\n"));

                // Text is outside unless a begin marker stands somewhere before it and an end marker somewhere after.
                var words = Regex.Matches(body, @"HUMAN\d+\.");
                var outside = words
                    .Where(word => !body[..word.Index].Contains(Begin) || !body[word.Index..].Contains(End))
                    .Select(word => word.Value)
                    .ToList();
                Assert.Equal(outside, Regex.Matches(once, @"HUMAN\d+\.").Select(word => word.Value).Intersect(outside));
            }
        );
    }

    [Theory]
    [InlineData("{edited}\r\nmine", "{ours}\r\nmine")]
    [InlineData("{begin}anything{end}\n\nmine", "{ours}\n\nmine")]
    [InlineData("above\n\n{ours}\n\nbetween\n\n{edited}\n\nbelow", "{ours}\n\nabove\n\nbetween\n\nbelow")]
    [InlineData("{begin}{inner}mine", "{ours}\n\nmine")]
    [InlineData("mine{inner}{end}\n\nmore", "{ours}\n\nmine\nmore")]
    [InlineData("{begin}\nmaybe mine\n\n{ours}", "{ours}\n\nmaybe mine\n\n")]
    [InlineData("maybe mine\n{end}\n\nmine", "{ours}\n\nmaybe mine\nmine")]
    [InlineData("{begin}{inner}\nmine\n{inner}{end}", "{ours}\n\nmine\n\n")]
    [InlineData("{begin}{inner}\nmine\n{end}", "{ours}\n\nmine\n")]
    [InlineData("{begin}{inner}mine\n\n    {end}", "{ours}\n\nmine\n\n    {end}")]
    [InlineData("Look:\n{begin}\nmine\n{end}", "{ours}\n\nLook:\nmine\n")]
    [InlineData("```\n{edited}\n```", "{ours}\n\n```\n{edited}\n```")]
    [InlineData("{theirs}\n\n{edited}\n\nmine", "{theirs}\n\n{ours}\n\nmine")]
    public void A_damaged_section_is_restored_and_no_unclear_text_is_deleted(string body, string wanted)
    {
        static string Filled(string text) =>
            text.Replace("{ours}", Ours)
                .Replace("{theirs}", Theirs)
                .Replace("{edited}", Ours.Replace("Something", "Nothing"))
                .Replace("{inner}", Ours[Begin.Length..^End.Length])
                .Replace("{begin}", Begin)
                .Replace("{end}", End);
        Assert.Equal(Filled(wanted), Bodies.With(Filled(body), Ours));
    }

    [Theory]
    [InlineData(Begin)]
    [InlineData(End)]
    public void A_withdrawn_section_goes_whole_though_a_marker_is_missing(string missing) =>
        Assert.Equal("above mine", Bodies.Without($"above\n{Ours.Replace(missing, "")}\n\nmine").Replace("\n", " ").Replace("  ", " "));

    [Fact]
    public void A_notices_text_cannot_mention_embed_or_forge()
    {
        static string SectionWith(string text)
        {
            var where = new JsonObject { ["Properties"] = new JsonObject { [$"k{text}"] = $"v{text}" } };
            var components = new JsonArray(On($"a{text}", "1.x"), On("framework", "1.x").With("where", where));
            return GitHubSandbox.SectionOf(Entry(1).With("components", components).With("title", $"{text}x").With("overview", $"{text}x"));
        }

        static IEnumerable<string> Structure(RenderedMarkdown page) => page.Tags.Where(tag => tag is not ("code" or "a" or "br"));

        Seeded.Sample(RenderedMarkdown.Troublesome, 3000, text =>
        {
            var section = SectionWith(text);
            var page = new RenderedMarkdown(section);
            Assert.Equal(Structure(new RenderedMarkdown(SectionWith(""))), Structure(page));
            Assert.StartsWith(RenderedMarkdown.Essence($"{text}x{text}x"), RenderedMarkdown.Essence(page.Text), StringComparison.Ordinal);
            Assert.DoesNotMatch(@"@\w|#\d", page.LiveText);
            Assert.Equal(3, Regex.Count(section, "<!--"));
            Assert.Equal("mine", Bodies.Without(Bodies.With("mine", section)));
        });
    }
}
