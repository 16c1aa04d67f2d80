using System.Globalization;
using System.Text.Json;

namespace Notices.Client;

/// <summary><c>cdk.context.json</c>, where the stock CLI keeps its acknowledgements.</summary>
internal sealed class CdkContextFile
{
    public const string Name = "cdk.context.json";

    private const string ListKey = "acknowledged-issue-numbers";

    private readonly string path;
    private readonly JsonFile file;

    private CdkContextFile(string path, JsonFile file)
    {
        this.path = path;
        this.file = file;
    }

    public IEnumerable<Acknowledgement> Acknowledgements => In(file.Root, path);

    /// <exception cref="NoticesException">The file does not parse.</exception>
    public static CdkContextFile Read(string path)
    {
        var file = JsonFile.Read(path) ?? JsonFile.Parse(default, path);
        if (file.Root.Member(ListKey) is { ValueKind: not JsonValueKind.Array })
        {
            throw new NoticesException($"{path}: \"{ListKey}\" must be a list.");
        }

        return new CdkContextFile(path, file);
    }

    /// <summary>The acknowledgements in any CDK context. The stock CLI leaves duplicates and nulls there.</summary>
    public static IEnumerable<Acknowledgement> In(JsonElement? context, string path) =>
        context
            .Member(ListKey)
            .Items()
            .Select(Number)
            .OfType<long>()
            .Distinct()
            .Select(number => new Acknowledgement(new NoticeId(Repository.Cdk, number), null, null, path));

    public FileEdit With(long number)
    {
        var isListed = file.Root.Member(ListKey).Items().Any(item => LenientJson.PositiveInteger(item) == number);
        var content = isListed ? file.Text.Bytes : JsonListEditor.Insert(file.Text.Bytes.Span, ListKey, number);
        return new FileEdit(path, file.Text, content);
    }

    public FileEdit Without(long number) =>
        new(path, file.Text, JsonListEditor.Remove(file.Text.Bytes.Span, ListKey, item => Number(item) == number));

    private static long? Number(JsonElement item) =>
        long.TryParse(item.Text(), NumberStyles.None, CultureInfo.InvariantCulture, out var quoted)
            ? quoted
            : LenientJson.PositiveInteger(item);
}
