using System.Text.Json;

namespace Notices.Core;

/// <summary>
/// The tolerant reader: it ignores unknown keys, and skips a broken notice without harming the others.
/// All text that it returns has been through <see cref="SafeText"/>.
/// </summary>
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
            CheckCounts(text.Span, source);
            using var json = JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = Limits.FeedDepth });
            return Read(json.RootElement, source);
        }
        catch (JsonException e)
        {
            throw JsonFault.In(source, e);
        }
    }

    // A parsed document takes 12 bytes a token, so 16 MiB of "0,0,0" are turned away before one is built.
    private static void CheckCounts(ReadOnlySpan<byte> text, string source)
    {
        if (text.Length < 2 * Limits.FeedNotices || text.Count((byte)',') < Limits.FeedNotices)
        {
            return;
        }

        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = Limits.FeedDepth });
        while (reader.Read())
        {
            if (
                reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 }
                && reader.ValueSpan.SequenceEqual("notices"u8)
                && reader.Read()
                && reader.TokenType == JsonTokenType.StartArray
            )
            {
                for (var count = 1; reader.Read() && reader.TokenType != JsonTokenType.EndArray; count++)
                {
                    if (count > Limits.FeedNotices)
                    {
                        throw new NoticesException($"{source}: holds more than the limit of {Limits.FeedNotices} notices.");
                    }

                    reader.Skip();
                }
            }
        }
    }

    private static Feed Read(JsonElement root, string source)
    {
        if (root.Member("notices") is not { ValueKind: JsonValueKind.Array } entries)
        {
            throw new NoticesException($"{source}: not a notices feed: it has no \"notices\" list.");
        }

        // To fall back to the default would link to, and acknowledge, another project's issues.
        var repository = Repository.Cdk;
        if (root.Member("repository") is { } named && !Repository.TryParse(named.Text(), out repository))
        {
            throw new NoticesException($"{source}: \"repository\" must be of the form owner/name.");
        }

        // Users will paste it into a shell, so it may be nothing but words.
        var command = root.Member("acknowledgeCommand").Text();
        var isWords = command is { Length: > 0 and <= 100 } && command.All(c => char.IsAsciiLetterOrDigit(c) || " -_.:/@".Contains(c));
        var reader = new NoticeReader(repository, isWords ? command : null);
        var notices = new List<Notice>();
        var skipped = new List<SkippedNotice>();
        foreach (var entry in entries.EnumerateArray())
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
