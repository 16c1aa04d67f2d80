using System.Net;
using System.Text.RegularExpressions;
using CsCheck;
using Markdig;

namespace Notices.Tests;

/// <summary>Markdown as a reader gets it, by an independent parser with GitHub's extensions.</summary>
internal sealed class RenderedMarkdown(string markdown)
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UseAutoLinks()
        .UsePipeTables()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .UseTaskLists()
        .UseMathematics()
        .Build();

    /// <summary>Pieces that mean something in Markdown, in HTML, or to GitHub.</summary>
    public static Gen<string> Troublesome { get; } =
        Seeded
            .Pick(
                "word",
                " ",
                " ",
                "\n",
                "`",
                "``",
                "```",
                "*",
                "_",
                "~~",
                "\\",
                "#",
                "# ",
                "#12",
                "@team",
                "@org/team",
                "<b>",
                "<img src=x>",
                "&amp;",
                "[a](b)",
                "![",
                "|",
                "$x$",
                "- ",
                "1. ",
                "> ",
                "===",
                "    ",
                ":tada:",
                "https://example.com/a_b",
                "<!-- notices:end -->",
                "<!-- notices:begin -->",
                "-->",
                "é😀"
            )
            .Array[1, 12]
            .Select(pieces => string.Concat(pieces));

    public string Html { get; } = Markdig.Markdown.ToHtml(markdown, GitHub);

    public string Text => Plain(Html);

    /// <summary>The text in which GitHub looks for mentions and references.</summary>
    public string LiveText => Plain(Regex.Replace(Html, "<br>|<(code|a)[ >].*?</\\1>", " ", RegexOptions.Singleline));

    public IEnumerable<string> Tags => Regex.Matches(Html, @"<(\w+)").Select(tag => tag.Groups[1].Value);

    /// <summary>What is left of a text when layout and backticks do not count.</summary>
    public static string Essence(string text) => Regex.Replace(text, @"[\s`]", "");

    private static string Plain(string html) => WebUtility.HtmlDecode(Regex.Replace(html, "<!--.*?-->|<[^>]*>", ""));
}
