namespace Notices.Validator;

/// <summary>What has changed, in words.</summary>
internal static class Differences
{
    private static readonly string[] FeedSettings = ["name", "repository", "customComponents"];

    public static IEnumerable<string> OfSettings(Node? old, Node? current) =>
        [
            .. FeedSettings.SelectMany(key => Of($"The feed's `{key}`", Shown(old?[key]), Shown(current?[key]))),
            .. OfIgnoredAdvisories(old?["ignoredAdvisories"], current?["ignoredAdvisories"]),
        ];

    /// <summary>In Markdown.</summary>
    public static IEnumerable<string> Between(Notice old, Notice current, Node oldEntry, Node entry) =>
        [
            .. InWords("The title", old.Title, current.Title),
            .. InWords("The overview", old.Overview, current.Overview),
            .. InTerms(old, current, oldEntry, entry).Select(Markdown.Text),
        ];

    private static IEnumerable<string> OfIgnoredAdvisories(Node? old, Node? current)
    {
        var ids = (old?.Children ?? []).Concat(current?.Children ?? []).Select(reason => reason.Key).OfType<string>().Distinct();
        return ids.SelectMany(id => Of($"The reason to ignore the advisory `{id}`", Shown(old?[id]), Shown(current?[id])));
    }

    private static IEnumerable<string> InWords(string subject, string was, string now) =>
        was == now ? [] : [$"{subject}: {WordChanges.Between(was, now)}"];

    private static IEnumerable<string> InTerms(Notice old, Notice current, Node oldEntry, Node entry) =>
        [
            .. Of("The issue", $"`{old.Id}`", $"`{current.Id}`"),
            .. Of("The aliases", Shown(oldEntry["aliases"]), Shown(entry["aliases"])),
            .. Of("The severity", old.Severity?.Word(), current.Severity?.Word()),
            .. Audience.Of(old).Except(Audience.Of(current)).Select(sentence => $"Was for: {sentence}"),
            .. Audience.Of(current).Except(Audience.Of(old)).Select(sentence => $"Is now for: {sentence}"),
            .. Of("The day of publication", oldEntry["published"]?.Text, entry["published"]?.Text),
            .. Of("The last day", oldEntry["expires"]?.Text, entry["expires"]?.Text),
            .. Of("The schema version", oldEntry["schemaVersion"]?.Text, entry["schemaVersion"]?.Text),
            .. OfSeparators(old, current),
        ];

    private static IEnumerable<string> OfSeparators(Notice old, Notice current)
    {
        static string Separator(Notice notice, string name) => $"“{notice.Separators.GetValueOrDefault(name, ",")}”";

        var names = old.Separators.Keys.Union(current.Separators.Keys);
        return names.SelectMany(name => Of($"The separator of `{name}`", Separator(old, name), Separator(current, name)));
    }

    private static IEnumerable<string> Of(string subject, string? was, string? now) =>
        was == now ? [] : [$"{subject} was {was ?? "not set"}, and is now {now ?? "not set"}."];

    private static string? Shown(Node? node) =>
        node switch
        {
            null => null,
            { IsList: true } => $"“{string.Join(", ", node.Items.Select(item => item.Scalar))}”",
            _ => $"“{node.Scalar}”",
        };
}
