using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Notices.Core;

/// <summary>
/// A user's file as plain UTF-8, however it was saved: with a byte-order mark, or as UTF-16 or UTF-32.
/// Every reader decodes through this type. A legacy code page cannot be told from its bytes, and is refused.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Utf8Text
{
    private readonly Encoding savedAs;
    private readonly bool marked;

    private Utf8Text(ReadOnlyMemory<byte> bytes, Encoding savedAs, bool marked)
    {
        Bytes = bytes;
        this.savedAs = savedAs;
        this.marked = marked;
    }

    /// <summary>The text in UTF-8, without a byte-order mark.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Decodes a file's content. <paramref name="source"/> names it in an error.</summary>
    /// <exception cref="NoticesException">The bytes are not Unicode text.</exception>
    public static Utf8Text Decode(ReadOnlyMemory<byte> content, string source)
    {
        var (encoding, markLength) = Detect(content.Span);
        var body = content[markLength..];
        if (encoding is UTF8Encoding)
        {
            return Utf8.IsValid(body.Span) ? new Utf8Text(body, encoding, markLength > 0) : throw NotUtf8(body.Span, source);
        }

        try
        {
            return new Utf8Text(Encoding.UTF8.GetBytes(encoding.GetString(body.Span)), encoding, markLength > 0);
        }
        catch (DecoderFallbackException e)
        {
            throw new NoticesException($"{source}: starts as {encoding.WebName} text, but is damaged. Save it as UTF-8.", e);
        }
    }

    /// <summary>Reads a seekable stream as UTF-8, for a file too large to hold. The result owns the stream.</summary>
    public static Stream Open(Stream content)
    {
        Span<byte> head = stackalloc byte[4];
        var length = content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        var (encoding, markLength) = Detect(head[..length]);
        content.Position = markLength;
        return encoding is UTF8Encoding ? content : Encoding.CreateTranscodingStream(content, encoding, Encoding.UTF8);
    }

    /// <summary>Encodes an edited text the way this one was saved.</summary>
    public byte[] SaveAlike(ReadOnlySpan<byte> edited) =>
        [.. marked ? savedAs.Preamble : [], .. savedAs.GetBytes(Encoding.UTF8.GetString(edited))];

    /// <summary>The text.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Bytes.Span);

    // UTF-16 without a byte-order mark is recognized by its zero bytes, since every format that we read starts with ASCII.
    private static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true), 4),
            [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
            [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
            [not 0, 0, not 0, 0, ..] => (Utf16(bigEndian: false), 0),
            [0, not 0, 0, not 0, ..] => (Utf16(bigEndian: true), 0),
            _ => (Encoding.UTF8, 0),
        };

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);

    private static NoticesException NotUtf8(ReadOnlySpan<byte> body, string source)
    {
        var offset = 0;
        while (Rune.DecodeFromUtf8(body[offset..], out _, out var length) == OperationStatus.Done)
        {
            offset += length;
        }

        var line = body[..offset].Count((byte)'\n') + 1;
        return new NoticesException(
            $"{source}:{line}: byte 0x{body[offset]:X2} is not UTF-8, and the code page cannot be told. Save the file as UTF-8."
        );
    }
}
