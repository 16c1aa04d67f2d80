namespace Notices.Validator;

/// <summary>A feed's file, parsed strictly and held against the schema.</summary>
public sealed class FeedDocument
{
    private FeedDocument(SourceFile file, Node? root, IReadOnlyList<Diagnostic> faults) => (File, Root, Faults) = (file, root, faults);

    public SourceFile File { get; }

    /// <summary>Null where the file is not JSON.</summary>
    public Node? Root { get; }

    /// <summary>The faults of syntax and schema, in the file's order.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; }

    public IReadOnlyList<Node> Entries => Root?["notices"]?.Items ?? [];

    /// <exception cref="NoticesException">The content is not text, or is past a limit.</exception>
    public static FeedDocument Parse(ReadOnlyMemory<byte> content, string source)
    {
        var file = new SourceFile(source, Utf8Text.Decode(content, source));
        var faults = new List<Diagnostic>();
        var root = new StrictJson(file, faults).Parse();
        faults.AddRange(root is null ? [] : SchemaCheck.Run(file, root));
        return new FeedDocument(file, root, [.. faults.OrderBy(fault => (fault.Line, fault.Column))]);
    }

    /// <summary>The feed as clients will read it.</summary>
    /// <exception cref="NoticesException">The file has a fault. The message names the first.</exception>
    public Feed ToFeed() => Faults switch
    {
        [] => FeedReader.Read(File.Text.Bytes, File.Name),
        [var only] => throw new NoticesException(only.In(File.Name)),
        [var first, ..] => throw new NoticesException($"{first.In(File.Name)} ({Words.Count(Faults.Count - 1, "more fault")}; notices-admin validate lists all.)"),
    };
}
