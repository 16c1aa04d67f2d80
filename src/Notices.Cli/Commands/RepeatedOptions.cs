namespace Notices.Cli;

/// <summary>The options that a command in a hint must repeat, to mean the same feeds and project.</summary>
internal static class RepeatedOptions
{
    /// <summary>Returns the options, each with a space before it, or an empty string if none is needed.</summary>
    public static string Of(NoticesOptions options, IEnumerable<string> components)
    {
        var words = options.Feeds.SelectMany(feed => new[] { "--feed", MayHoldSecret(feed) ? "URL" : feed }).ToList();
        if (options.ProjectDirectory is { } project)
        {
            words.AddRange(["--project", project]);
        }

        if (!options.Detect)
        {
            words.Add("--no-detect");
        }

        if (options.Recursive)
        {
            words.Add("--recursive");
        }

        words.AddRange(components.SelectMany(component => new[] { "--component", component }));
        return SafeText.Line(string.Concat(words.Select(word => " " + Shell.Quoted(word))));
    }

    private static bool MayHoldSecret(string feed) => feed.Contains("://") && feed.AsSpan().ContainsAny('@', '?', '#');
}
