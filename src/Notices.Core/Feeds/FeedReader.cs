using System.Text.Json;

namespace Notices.Core;

/// <summary>
/// The tolerant reader: it ignores unknown keys, and skips a broken notice without harming the others.
/// All text that it returns has been through <see cref="SafeText"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FeedReader
{
    /// <summary>Reads a feed. <paramref name="source"/> names it in an error.</summary>
    /// <exception cref="NoticesException">The content is not a feed, or passes one of the <see cref="Limits"/>.</exception>
    public static Feed Read(ReadOnlyMemory<byte> content, string source)
    {
        if (content.Length > Limits.FeedBytes)
        {
            throw new NoticesException($"{source}: larger than the limit of {Limits.FeedBytes >> 20} MiB.");
        }

        try
        {
            var text = Utf8Text.Decode(content, source).Bytes;
            return Read(new FeedJson(text, source), source);
        }
        catch (JsonException e)
        {
            throw JsonFault.In(source, e);
        }
    }

    private static Feed Read(FeedJson json, string source)
    {
        var root = json.Head;
        if (root.Member("notices") is not { ValueKind: JsonValueKind.Array })
        {
            throw new NoticesException($"{source}: not a notices feed: it has no \"notices\" list.");
        }

        // A malformed repository is an error. With the default in its place, we would link to and acknowledge another project's issues.
        var repository = Repository.Cdk;
        if (root.Member("repository") is { } named && !Repository.TryParse(named.Text(), out repository))
        {
            throw new NoticesException($"{source}: \"repository\" must be of the form owner/name.");
        }

        // Users paste this command into a shell, so it is dropped unless it is plain words.
        var command = root.Member("acknowledgeCommand").Text();
        var isWords = command is { Length: > 0 and <= 100 } && command.All(c => char.IsAsciiLetterOrDigit(c) || " -_.:/@".Contains(c));
        var reader = new NoticeReader(repository, isWords ? command : null);
        var notices = new List<Notice>();
        var skipped = new List<SkippedNotice>();
        foreach (var entry in json.Entries())
        {
            if (reader.TryRead(entry, out var notice, out var fault))
            {
                notices.Add(notice);
            }
            else
            {
                skipped.Add(new SkippedNotice(notices.Count + skipped.Count, entry.Member("issueNumber").PositiveInteger(), fault));
            }
        }

        return new Feed(
            root.Member("name").Text() is { } name ? SafeText.Line(name) : null,
            repository,
            [.. root.Member("customComponents").Items().Select(item => item.Text()).OfType<string>().Select(SafeText.Line)],
            notices,
            skipped
        );
    }
}
