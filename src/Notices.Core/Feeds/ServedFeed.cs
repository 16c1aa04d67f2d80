using System.Text.Encodings.Web;
using System.Text.Json;

namespace Notices.Core;

/// <summary>Turns a feed as its authors keep it into the bytes that clients download.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ServedFeed
{
    /// <summary>The feed as minified UTF-8 without its expired notices. Everything else keeps its place.</summary>
    /// <param name="feed">A feed that passes the schema.</param>
    /// <param name="now">The moment at which expiry is judged.</param>
    public static byte[] Of(Utf8Text feed, DateTimeOffset now)
    {
        // The first write only measures the size: a buffer that grows would hold a large feed several times over.
        var json = new FeedJson(feed.Bytes, "The feed");
        var output = new byte[Write(json, Dates.Utc(now), Stream.Null)];
        Write(json, Dates.Utc(now), new MemoryStream(output));
        return output;
    }

    private static long Write(FeedJson json, DateOnly today, Stream output)
    {
        bool IsExpired(JsonElement notice) => Dates.Parse(notice.Member("expires").Text()) < today;

        // The feed is never part of a page, so "<" and accents need no escaping.
        using var writer = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        writer.WriteStartObject();
        foreach (var member in json.Head.EnumerateObject())
        {
            if (!member.NameEquals("notices"))
            {
                member.WriteTo(writer);
                continue;
            }

            writer.WriteStartArray(member.Name);
            foreach (var notice in json.Entries().Where(notice => !IsExpired(notice)))
            {
                notice.WriteTo(writer);
                writer.Flush();
            }

            writer.WriteEndArray();
        }

        writer.WriteEndObject();
        writer.Flush();
        return writer.BytesCommitted;
    }
}
