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

    private NoticesFile(string path, JsonFile file)
    {
        this.path = path;
        this.file = file;
        Acknowledgements = [.. Entries.Where(entry => FaultOfEntry(entry) is null).Select(ToAcknowledgement)];
    }

    public IEnumerable<string> Feeds => file.Root.Member("feeds").Items().Select(feed => feed.Text()!);

    public bool AllowsPublicFeed => file.Root.Member("publicFeed") is not { ValueKind: JsonValueKind.False };

    /// <summary>The globs of the folders that a search for apps skips.</summary>
    public IEnumerable<string> Ignored => file.Root.Member("ignore").Items().Select(glob => glob.Text()).OfType<string>();

    /// <summary>The entries that can be understood. The others hide nothing.</summary>
    public IReadOnlyList<Acknowledgement> Acknowledgements { get; }

    public IEnumerable<string> Faults
    {
        get
        {
            var number = 0;
            foreach (var entry in Entries)
            {
                number++;
                if (FaultOfEntry(entry) is { } fault)
                {
                    yield return $"{path}: acknowledgement {number} is ignored: {fault}";
                }
            }
        }
    }

    private IEnumerable<JsonElement> Entries => file.Root.Member(ListKey).Items();

    /// <exception cref="NoticesException">The file does not parse, or is of a later version.</exception>
    public static NoticesFile Read(string path)
    {
        var file = JsonFile.Read(path);
        if (file is null || !file.Root.EnumerateObject().Any())
        {
            file = JsonFile.Parse("{\n  \"version\": 1\n}\n"u8.ToArray(), path);
        }

        if (FaultOfFile(file.Root) is { } fault)
        {
            throw new NoticesException($"{path}: {fault}");
        }

        return new NoticesFile(path, file);
    }

    /// <summary>Returns an edit that replaces all entries for the acknowledgement's id with this one.</summary>
    public FileEdit With(Acknowledgement acknowledgement)
    {
        var id = acknowledgement.Id;
        var earlier = Entries.Where(entry => IdOf(entry) == id).ToList();
        try
        {
            var entry = ToJson(acknowledgement, earlier);
            var isUnchanged = earlier is [var only] && JsonElement.DeepEquals(only, JsonElement.Parse(entry.ToJsonString()));
            var content = isUnchanged ? file.Text.Bytes : JsonListEditor.Insert(Without(id).Content.Span, ListKey, entry);
            return new FileEdit(path, file.Text, content);
        }
        catch (InvalidOperationException e)
        {
            throw new NoticesException($"{path}: the acknowledgement of {id} has half of a \\u surrogate pair. Mend it by hand.", e);
        }
    }

    public FileEdit Without(NoticeId id) =>
        new(path, file.Text, JsonListEditor.Remove(file.Text.Bytes.Span, ListKey, entry => IdOf(entry) == id));

    private static string? FaultOfFile(JsonElement root)
    {
        var version = root.Member("version");
        var number = version.PositiveInteger();
        if (number > Version)
        {
            return $"is of version {number}, and this release reads version {Version}. Upgrade notices.";
        }

        if (version is not null && number is null)
        {
            return $"\"version\" must be the number {Version}.";
        }

        if (root.Member(ListKey) is { ValueKind: not JsonValueKind.Array })
        {
            return $"\"{ListKey}\" must be a list.";
        }

        if (root.Member("feeds") is { } feeds && !IsListOfTexts(feeds))
        {
            return "\"feeds\" must be a list of addresses or files.";
        }

        var isSwitch = root.Member("publicFeed") is null or { ValueKind: JsonValueKind.True or JsonValueKind.False };
        return isSwitch ? null : "\"publicFeed\" must be true or false.";
    }

    private static bool IsListOfTexts(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array && list.Items().All(item => !string.IsNullOrEmpty(item.Text()));

    private static string? FaultOfEntry(JsonElement entry)
    {
        if (!HasSoundDate(entry))
        {
            return "\"until\" is not a date as YYYY-MM-DD.";
        }

        if (entry.Member("seen") is { ValueKind: not JsonValueKind.Array })
        {
            return "\"seen\" must be a list.";
        }

        if (entry.Member("projects") is { } projects && !IsListOfTexts(projects))
        {
            return "\"projects\" must be a list of folders.";
        }

        return IdOf(entry) is null ? "it needs an \"issueNumber\" and a \"repository\" as owner/name." : null;
    }

    private Acknowledgement ToAcknowledgement(JsonElement entry) =>
        new(IdOf(entry)!, entry.Member("reason").Text(), Dates.Parse(entry.Member("until").Text()), path)
        {
            Seen = entry.Member("seen")?.Items().Select(SeenNotice.Read).ToList(),
            Projects = entry.Member("projects")?.Items().Select(project => project.Text()!).ToList(),
        };

    // Built on the earlier entries, so that their reason and any keys of the user's own stay.
    private static JsonObject ToJson(Acknowledgement acknowledgement, List<JsonElement> earlier)
    {
        var id = acknowledgement.Id;
        var entry = new JsonObject { ["repository"] = id.Repository.ToString(), ["issueNumber"] = id.IssueNumber };
        var members = earlier.SelectMany(old => LenientJson.Members(old));
        var kept = members.Where(member => member.Name is not ("until" or "seen" or "projects"));
        foreach (var (key, value) in kept)
        {
            entry[key] = JsonNode.Parse(value.GetRawText());
        }

        if (acknowledgement.Reason is { } reason)
        {
            entry["reason"] = reason;
        }

        if (acknowledgement.Until is { } until)
        {
            entry["until"] = Dates.Format(until);
        }

        if (acknowledgement.Projects is { } projects)
        {
            entry["projects"] = new JsonArray([.. projects.Select(project => JsonValue.Create(project))]);
        }

        if (acknowledgement.Seen is { } seen)
        {
            entry["seen"] = new JsonArray([.. seen.Select(notice => notice.ToJson())]);
        }

        return entry;
    }

    private static bool HasSoundDate(JsonElement entry) => entry.Member("until") is not { } until || Dates.Parse(until.Text()) is not null;

    private static NoticeId? IdOf(JsonElement entry)
    {
        if (entry.Member("issueNumber").PositiveInteger() is not { } number)
        {
            return null;
        }

        if (entry.Member("repository") is not { } named)
        {
            return new NoticeId(Repository.Cdk, number);
        }

        return Repository.TryParse(named.Text(), out var repository) ? new NoticeId(repository, number) : null;
    }
}
