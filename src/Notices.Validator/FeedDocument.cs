namespace Notices.Validator;

/// <summary>A feed's file, parsed strictly and held against the schema.</summary>
public sealed class FeedDocument
{
    private bool? isAboutCdk;

    private FeedDocument(SourceFile file, Node? root, IReadOnlyList<Diagnostic> faults)
    {
        File = file;
        Root = root;
        Faults = faults;
    }

    public SourceFile File { get; }

    /// <summary>Null where the file is not JSON.</summary>
    public Node? Root { get; }

    /// <summary>The faults of syntax and schema, in the file's order.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; }

    public IReadOnlyList<Node> Entries => Root?["notices"]?.Items ?? [];

    /// <summary>Null where the file names one wrongly.</summary>
    public Repository? Repository
    {
        get
        {
            if (Root?["repository"] is not { } named)
            {
                return Repository.Cdk;
            }

            return Repository.TryParse(named.Text, out var parsed) ? parsed : null;
        }
    }

    public IReadOnlySet<string> CustomComponents =>
        field ??= (Root?["customComponents"]?.Items ?? []).Select(item => item.Text).OfType<string>().ToHashSet();

    /// <inheritdoc cref="Feed.IsAboutCdk"/>
    public bool IsAboutCdk => isAboutCdk ??= Feed.SpeaksOfCdk(CustomComponents, Entries.SelectMany(NamesIn));

    /// <summary>The id of the notice at a position, if it has one.</summary>
    public NoticeId? IdAt(int index)
    {
        if (Repository is not { } repository || Entries[index]["issueNumber"] is not { Text: null } node)
        {
            return null;
        }

        return long.TryParse(node.Scalar, out var number) && number > 0 ? new NoticeId(repository, number) : null;
    }

    /// <summary>The notice at a position as clients will read it, whatever faults it has. Null where they would skip it.</summary>
    public Notice? NoticeAt(int index)
    {
        try
        {
            var head = System.Text.Encoding.UTF8.GetBytes($"{{\"repository\":\"{Repository ?? Repository.Cdk}\",\"notices\":[");
            var entry = Entries[index];
            byte[] feedOfOne = [.. head, .. File.Text.Bytes.Span[entry.Start..entry.End], .. "]}"u8];
            return FeedReader.Read(feedOfOne, File.Name).Notices is [var notice] ? notice : null;
        }
        catch (NoticesException)
        {
            return null;
        }
    }

    /// <exception cref="NoticesException">The content is not text, or is past a limit.</exception>
    public static FeedDocument Parse(ReadOnlyMemory<byte> content, string source)
    {
        var file = new SourceFile(source, Utf8Text.Decode(content, source));
        var faults = new List<Diagnostic>();
        var root = new StrictJson(file, faults).Parse();
        if (root is not null)
        {
            faults.AddRange(SchemaCheck.Run(file, root));
        }

        return new FeedDocument(file, root, [.. faults.OrderBy(fault => (fault.Line, fault.Column))]);
    }

    /// <summary>The feed as clients will read it.</summary>
    /// <exception cref="NoticesException">The file has a fault. The message names the first.</exception>
    public Feed ToFeed()
    {
        Refuse(Faults);
        return FeedReader.Read(File.Text.Bytes, File.Name);
    }

    /// <summary>For a service, which a key of a later release must not stop. It returns the faults that it let pass.</summary>
    /// <exception cref="NoticesException">The file has another fault. The message names the first.</exception>
    public IReadOnlyList<Diagnostic> RefuseAllButUnknownKeys()
    {
        Refuse([.. Faults.Where(fault => fault.Code != SchemaMessages.UnknownKey.Code)]);
        return Faults;
    }

    private static IEnumerable<ComponentName> NamesIn(Node entry)
    {
        var alternatives = (entry["components"]?.Items ?? []).Concat(entry["componentsV2"]?.Items ?? []);
        var members = alternatives.SelectMany(alternative => alternative.IsList ? alternative.Items : [alternative]);
        return members.Select(member => member["name"]?.Text).OfType<string>().Select(name => new ComponentName(name));
    }

    private void Refuse(IReadOnlyList<Diagnostic> faults)
    {
        if (faults is not [var first, ..])
        {
            return;
        }

        var others = faults.Count > 1 ? $" ({Words.Count(faults.Count - 1, "more fault")}; notices-admin validate lists all.)" : "";
        throw new NoticesException(first.In(File.Name) + others);
    }
}
