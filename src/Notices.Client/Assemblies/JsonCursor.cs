using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace Notices.Client;

/// <summary>
/// Walks a stream of JSON through one fixed buffer, checking its structure. It exists because nearly all of a construct
/// tree is skipped, which this does several times faster than <see cref="Utf8JsonReader"/>, and in constant memory
/// however long a string is. What stands inside a skipped string is not checked.
/// </summary>
internal sealed class JsonCursor(Stream stream, string path, int bufferSize = 64 << 10)
{
    // Room behind the data for a whole vector, and for the quote that stops every search at its end.
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(bufferSize + Vector128<byte>.Count);
    private int position;
    private int length;
    private int depth;
    private long linesBefore;
    private bool isFirst;
    private bool awaitsColon;

    /// <summary>Steps into the value if it is an object, and over it if not.</summary>
    public bool EnterObject()
    {
        var first = StartValue();
        if (first == '{')
        {
            Enter();
            return true;
        }

        Skip(first);
        return false;
    }

    /// <summary>The next key, or false at the object's end. The span lasts until the cursor moves.</summary>
    public bool NextKey(out ReadOnlySpan<byte> key)
    {
        var more = NextMember();
        key = more ? ReadString() : default;
        return more;
    }

    /// <summary>The value if it is a string that fits the buffer, else empty. The span lasts until the cursor moves.</summary>
    public ReadOnlySpan<byte> ReadText()
    {
        var first = StartValue();
        if (first == '"')
        {
            return ReadString();
        }

        Skip(first);
        return default;
    }

    public void SkipValue() => Skip(StartValue());

    public void ExpectEnd() => _ = Peek() < 0 ? 0 : throw Unexpected();

    private void Skip(int first)
    {
        if (first == '"')
        {
            SkipString(keep: false);
        }
        else if (first == '{')
        {
            for (Enter(); NextMember(); Skip(StartValue()))
            {
                SkipString(keep: false);
            }
        }
        else if (first == '[')
        {
            for (Enter(); NextEntry(']'); Skip(Peek())) { }
        }
        else
        {
            SkipWord();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter()
    {
        (position, isFirst) = (position + 1, true);
        _ = ++depth <= Limits.TreeDepth ? 0 : throw TooDeep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextMember() => awaitsColon = NextEntry('}') && (Peek() == '"' ? true : throw Unexpected());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextEntry(char close)
    {
        var next = Peek();
        if (next == close)
        {
            (position, depth, isFirst) = (position + 1, depth - 1, false);
            return false;
        }

        position +=
            isFirst ? 0
            : next == ',' ? 1
            : throw Unexpected();
        isFirst = false;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartValue()
    {
        if (awaitsColon)
        {
            position = Peek() == ':' ? position + 1 : throw Unexpected();
            awaitsColon = false;
        }

        return Peek();
    }

    /// <summary>The next byte that is not white space; -1 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => position < length && buffer[position] > ' ' ? buffer[position] : PeekPastSpace();

    private int PeekPastSpace()
    {
        for (; position < length || Refill(position); position++)
        {
            if (buffer[position] is not ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
            {
                return buffer[position];
            }
        }

        return -1;
    }

    private ReadOnlySpan<byte> ReadString()
    {
        var (start, escaped) = SkipString(keep: true);
        return start < 0 ? default
            : escaped ? Unescape(buffer.AsSpan(start..position))
            : buffer.AsSpan((start + 1)..(position - 1));
    }

    /// <summary>Returns where the string's opening quote is in the buffer; negative where it has not been kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, bool Escaped) SkipString(bool keep)
    {
        var (start, at, escaped) = (position, position + 1, false);
        while (true)
        {
            var bytes = Vector128.Create(buffer, at);
            var stops = (
                Vector128.Equals(bytes, Vector128.Create((byte)'"')) | Vector128.Equals(bytes, Vector128.Create((byte)'\\'))
            ).ExtractMostSignificantBits();
            at += stops == 0 ? Vector128<byte>.Count : BitOperations.TrailingZeroCount(stops);
            if (stops == 0)
            {
                continue;
            }

            if (at < length && buffer[at] == '"')
            {
                position = at + 1;
                return (start, escaped);
            }

            if (at + 1 < length)
            {
                (at, escaped) = (at + 2, true);
                continue;
            }

            var from = keep && start > 0 ? start : at;
            position = at;
            _ = Refill(from) ? 0 : throw Unexpected(ended: true);
            (start, at) = (start - from, at - from);
        }
    }

    private void SkipWord()
    {
        Span<byte> word = stackalloc byte[128];
        var count = 0;
        while (
            (position < length || Refill(position))
            && count < word.Length
            && (char.IsAsciiLetterOrDigit((char)buffer[position]) || buffer[position] is (byte)'-' or (byte)'+' or (byte)'.')
        )
        {
            word[count++] = buffer[position++];
        }

        word = word[..count];
        var isLiteral = word.SequenceEqual("true"u8) || word.SequenceEqual("false"u8) || word.SequenceEqual("null"u8);
        _ =
            isLiteral || (Utf8Parser.TryParse(word, out double _, out var used) && used == count && char.IsAsciiDigit((char)word[^1]))
                ? 0
                : throw Unexpected();
    }

    /// <summary>Drops what lies before an offset and reads on. False at the stream's end.</summary>
    private bool Refill(int from)
    {
        linesBefore += buffer.AsSpan(0, from).Count((byte)'\n');
        buffer.AsSpan(from..length).CopyTo(buffer);
        (position, length) = (position - from, length - from);
        var read = stream.ReadAtLeast(buffer.AsSpan(length..bufferSize), bufferSize - length, throwOnEndOfStream: false);
        length += read;
        buffer[length] = (byte)'"';
        return read > 0;
    }

    private ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> quoted)
    {
        try
        {
            var reader = new Utf8JsonReader(quoted);
            var text = new byte[quoted.Length];
            reader.Read();
            return text.AsSpan(0, reader.CopyString(text));
        }
        catch (JsonException)
        {
            throw Fault("not valid JSON: a string has a wrong escape.");
        }
        catch (InvalidOperationException)
        {
            // Half a surrogate pair, as in a construct id that was cut short.
            return default;
        }
    }

    private NoticesException Unexpected(bool ended = false) =>
        Fault(
            "not valid JSON: "
                + (
                    ended || Peek() < 0 ? "it ends early, as if cut off or half written."
                    : buffer[position] is > 32 and < 127 ? $"'{(char)buffer[position]}' is out of place."
                    : "it holds bytes that are not text."
                )
        );

    private NoticesException TooDeep() => Fault($"the JSON is nested deeper than the limit of {Limits.TreeDepth} levels.");

    private NoticesException Fault(string cause) =>
        new(FormattableString.Invariant($"{path}:{linesBefore + buffer.AsSpan(0, position).Count((byte)'\n') + 1}: {cause}"));
}
