using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Client;

/// <summary>A project's <c>.notices.json</c>, or the user's own file, which has the same format.</summary>
internal sealed class NoticesFile
{
    private const int Version = 1;
    private const string ListKey = "acknowledged";

    private readonly string path;
    private readonly JsonFile file;

    private NoticesFile(string path, JsonFile file) => (this.path, this.file) = (path, file);

    public IEnumerable<string> Feeds => file.Root.Member("feeds").Items().Select(feed => feed.Text()!);

    /// <summary>The globs of the folders that a search for apps skips.</summary>
    public IEnumerable<string> Ignored => file.Root.Member("ignore").Items().Select(glob => glob.Text()).OfType<string>();

    /// <summary>The entries that can be understood. One with a date that cannot be read hides nothing.</summary>
    public IEnumerable<Acknowledgement> Acknowledgements =>
        from entry in Entries
        let id = IdOf(entry)
        where id is not null && HasSoundDate(entry)
        select new Acknowledgement(id, entry.Member("reason").Text(), Dates.Parse(entry.Member("until").Text()), path);

    public IEnumerable<string> Faults =>
        Entries
            .Index()
            .Where(entry => IdOf(entry.Item) is null || !HasSoundDate(entry.Item))
            .Select(entry =>
                $"{path}: acknowledgement {entry.Index + 1} is ignored: "
                + (
                    HasSoundDate(entry.Item)
                        ? "it needs an \"issueNumber\" and a \"repository\" as owner/name."
                        : "\"until\" is not a date as YYYY-MM-DD."
                )
            );

    private IEnumerable<JsonElement> Entries => file.Root.Member(ListKey).Items();

    /// <exception cref="NoticesException">The file does not parse, or is of a later version.</exception>
    public static NoticesFile Read(string path)
    {
        var file =
            JsonFile.Read(path) is { } read && read.Root.EnumerateObject().Any()
                ? read
                : JsonFile.Parse("{\n  \"version\": 1\n}\n"u8.ToArray(), path);
        var fault = file.Root switch
        {
            var root when root.Member("version").PositiveInteger() is > Version and var later =>
                $"is of version {later}, and this release reads version {Version}. Upgrade notices.",
            var root when root.Member("version") is not null && root.Member("version").PositiveInteger() is null =>
                $"\"version\" must be the number {Version}.",
            var root when root.Member(ListKey) is { ValueKind: not JsonValueKind.Array } => $"\"{ListKey}\" must be a list.",
            var root
                when root.Member("feeds") is { } feeds
                    && (feeds.ValueKind != JsonValueKind.Array || feeds.Items().Any(f => f.Text() is null or "")) =>
                "\"feeds\" must be a list of addresses or files.",
            _ => null,
        };
        return fault is null ? new NoticesFile(path, file) : throw new NoticesException($"{path}: {fault}");
    }

    public FileEdit With(NoticeId id, AcknowledgementTerms terms)
    {
        var earlier = Entries.Where(entry => IdOf(entry) == id).ToList();
        if (
            earlier is [var only]
            && only.Member("until").Text() == (terms.Until is { } same ? Dates.Format(same) : null)
            && (terms.Reason is null || terms.Reason == only.Member("reason").Text())
        )
        {
            return new FileEdit(path, file.Text, file.Text.Bytes);
        }

        // Built on the earlier entry, so that its reason and any keys of the user's own stay.
        var entry = new JsonObject { ["repository"] = id.Repository.ToString(), ["issueNumber"] = id.IssueNumber };
        foreach (var (key, value) in earlier.SelectMany(old => ((JsonElement?)old).Members()).Where(member => member.Name != "until"))
        {
            entry[key] = JsonNode.Parse(value.GetRawText());
        }

        if (terms.Reason is not null)
        {
            entry["reason"] = terms.Reason;
        }

        if (terms.Until is { } until)
        {
            entry["until"] = Dates.Format(until);
        }

        try
        {
            return new FileEdit(path, file.Text, JsonListEditor.Insert(Without(id).Content.Span, ListKey, entry));
        }
        catch (InvalidOperationException e)
        {
            throw new NoticesException($"{path}: the acknowledgement of {id} has half of a \\u surrogate pair. Mend it by hand.", e);
        }
    }

    public FileEdit Without(NoticeId id) =>
        new(path, file.Text, JsonListEditor.Remove(file.Text.Bytes.Span, ListKey, entry => IdOf(entry) == id));

    private static bool HasSoundDate(JsonElement entry) => entry.Member("until") is not { } until || Dates.Parse(until.Text()) is not null;

    private static NoticeId? IdOf(JsonElement entry)
    {
        var repository = Repository.Cdk;
        return
            entry.Member("issueNumber").PositiveInteger() is { } number
            && (entry.Member("repository") is not { } named || Repository.TryParse(named.Text(), out repository))
            ? new NoticeId(repository, number)
            : null;
    }
}
