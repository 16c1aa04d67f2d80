using System.Runtime.CompilerServices;
using Notices.Validator;

namespace Notices.Api;

/// <summary>A feed that passes the schema, but for keys of a later release.</summary>
internal sealed record CheckedFeed(Utf8Text Text, Feed Feed, IReadOnlyList<Diagnostic> UnknownKeys)
{
    /// <exception cref="NoticesException">The feed has another fault. The message names the first.</exception>
    public static CheckedFeed Read(ReadOnlyMemory<byte> content, string name)
    {
        ReturnGarbageIfLarge(content);
        var unknownKeys = Check(content, name);
        ReturnGarbageIfLarge(content);

        var text = Utf8Text.Decode(content, name);
        var feed = FeedReader.Read(text.Bytes, name);

        // An unknown key may be a needed one, misspelt.
        if (feed.Skipped.Count > 0 && unknownKeys is [var first, ..])
        {
            throw new NoticesException(first.In(name));
        }

        return new CheckedFeed(text, feed, unknownKeys);
    }

    // A reload holds two feeds. Left to itself, the collector keeps the room that one step has freed, and then lacks it for the next.
    private static void ReturnGarbageIfLarge(ReadOnlyMemory<byte> content)
    {
        if (content.Length > Limits.FeedBytes / 4)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    // A method of its own, so that the document's tree, several times the file's size, is garbage before the feed is read.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IReadOnlyList<Diagnostic> Check(ReadOnlyMemory<byte> content, string name) =>
        FeedDocument.Parse(content, name).RefuseAllButUnknownKeys();
}
