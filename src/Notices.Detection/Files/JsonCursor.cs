using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Json;

namespace Notices.Detection;

/// <summary>
/// Walks a stream of JSON through one fixed buffer, checking its structure. It exists because nearly all of a construct
/// tree or a lock file is skipped, which this does several times faster than <see cref="Utf8JsonReader"/>, and in constant memory
/// however long a string is. What stands inside a skipped string is not checked.
/// </summary>
internal sealed class JsonCursor(Stream stream, string path, byte[] buffer)
{
    private const int BufferSize = 32 << 10;

    // Each new page of memory costs a fault, so a thread uses one buffer for one file after another.
    [ThreadStatic]
    private static byte[]? spareBuffer;

    // The buffer has spare room after the data, for a whole vector and for a quote that stops every search at the data's end.
    private readonly int bufferSize = buffer.Length - Vector128<byte>.Count;
    private int position;
    private int length;
    private int depth;
    private long linesBefore;
    private long bytesBefore;
    private bool isFirst;
    private bool awaitsColon;

    /// <summary>Whether a comma may stand before a closing bracket, as in <c>bun.lock</c>.</summary>
    public bool AllowsTrailingCommas { get; set; }

    /// <exception cref="NoticesException">The file cannot be read or is not JSON.</exception>
    public static T Read<T>(string path, Func<JsonCursor, T> read)
    {
        var buffer = spareBuffer ?? GC.AllocateUninitializedArray<byte>(BufferSize);
        spareBuffer = null;
        var result = StreamedFile.Read(path, (stream, _) => read(new JsonCursor(stream, path, buffer)));
        spareBuffer = buffer;
        return result;
    }

    /// <summary>A cursor over UTF-8 that is in memory already. <paramref name="path"/> names it in an error.</summary>
    public static JsonCursor Over(ReadOnlyMemory<byte> text, string path)
    {
        var bytes = MemoryMarshal.TryGetArray(text, out var segment) ? segment : text.ToArray();
        return new JsonCursor(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), path, new byte[8 << 10]);
    }

    /// <summary>Steps into the value if it is an object, and over it if not.</summary>
    public bool EnterObject() => EnterOrSkip('{');

    /// <summary>The keys of the value if it is an object. Any other value is stepped over.</summary>
    public JsonMembers Members() => new(this, EnterObject());

    /// <summary>Returns the keys of the object under one key of the current value. The rest of the outer object is left unread.</summary>
    public JsonMembers MembersUnder(ReadOnlySpan<byte> key) => new(this, EnterObject() && SkipToKey(key) && EnterObject());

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

        SkipFrom(first);
        return default;
    }

    public void SkipValue() => SkipFrom(StartValue());

    /// <summary>Steps over the value, and returns where it stands in the text.</summary>
    public Range SkipAndLocateValue()
    {
        var first = StartValue();
        var start = (int)(bytesBefore + position);
        SkipFrom(first);
        return start..(int)(bytesBefore + position);
    }

    /// <summary>Steps over an object's members up to the value of one key; false at the object's end.</summary>
    public bool SkipToKey(ReadOnlySpan<byte> wanted)
    {
        while (NextKey(out var key))
        {
            if (key.SequenceEqual(wanted))
            {
                return true;
            }

            SkipValue();
        }

        return false;
    }

    /// <summary>Steps over the value, and returns the text of one of its members, if it is an object that has it.</summary>
    public string? ReadMember(ReadOnlySpan<byte> name)
    {
        string? text = null;
        var isObject = EnterObject();
        while (isObject && SkipToKey(name))
        {
            text = Encoding.UTF8.GetString(ReadText());
        }

        return text;
    }

    /// <summary>Steps into the value if it is a list, and over it if not.</summary>
    public bool EnterList() => EnterOrSkip('[');

    /// <summary>Moves to the list's next item, or returns false at its end.</summary>
    public bool NextItem() => NextEntry(']');

    public void ExpectEnd()
    {
        if (Peek() >= 0)
        {
            throw Unexpected();
        }
    }

    private bool EnterOrSkip(char opening)
    {
        var first = StartValue();
        if (first == opening)
        {
            Enter();
            return true;
        }

        SkipFrom(first);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipFrom(int first)
    {
        if (first == '"')
        {
            SkipString();
        }
        else
        {
            SkipOther(first);
        }
    }

    private void SkipOther(int first)
    {
        if (first == '{')
        {
            Enter();
            while (NextMember())
            {
                SkipString();
                SkipFrom(StartValue());
            }
        }
        else if (first == '[')
        {
            Enter();
            while (NextEntry(']'))
            {
                SkipFrom(Peek());
            }
        }
        else
        {
            SkipWord();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter()
    {
        position++;
        depth++;
        isFirst = true;
        if (depth > Limits.TreeDepth)
        {
            throw TooDeep();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextMember()
    {
        awaitsColon = NextEntry('}');
        if (awaitsColon && Peek() != '"')
        {
            throw Unexpected();
        }

        return awaitsColon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextEntry(char close)
    {
        var next = Peek();
        var isLast = next == close;
        if (!isLast && !isFirst)
        {
            if (next != ',')
            {
                throw Unexpected();
            }

            position++;
            isLast = AllowsTrailingCommas && Peek() == close;
        }

        isFirst = false;
        if (isLast)
        {
            position++;
            depth--;
        }

        return !isLast;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StartValue()
    {
        if (awaitsColon)
        {
            if (Peek() != ':')
            {
                throw Unexpected();
            }

            position++;
            awaitsColon = false;
        }

        return Peek();
    }

    /// <summary>The next byte that is not white space; -1 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => position < length && buffer[position] > ' ' ? buffer[position] : PeekPastSpace();

    private int PeekPastSpace()
    {
        while (position < length || Refill(position))
        {
            var bytes = Vector128.Create(buffer, position);
            var spaces = Vector128.Equals(bytes, Vector128.Create((byte)' ')) | Vector128.Equals(bytes, Vector128.Create((byte)'\n'));
            position += BitOperations.TrailingZeroCount(~spaces.ExtractMostSignificantBits());
            if (position == length)
            {
                continue;
            }

            if (buffer[position] is not ((byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'))
            {
                return buffer[position];
            }

            position++;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> ReadString()
    {
        var start = position + 1;
        return SkipPlainString() ? buffer.AsSpan(start, position - 1 - start) : ReadAnyString();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipString()
    {
        if (!SkipPlainString())
        {
            SkipAnyString(keep: false);
        }
    }

    /// <summary>Steps over a string that has no escape and ends within the buffer, as nearly all do. False for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SkipPlainString()
    {
        var end = NextQuoteOrBackslash(position + 1);
        if (end >= length || buffer[end] != '"')
        {
            return false;
        }

        position = end + 1;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextQuoteOrBackslash(int from)
    {
        var data = buffer;
        for (var at = from; ; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(data, at);
            var stops = Vector128.Equals(bytes, Vector128.Create((byte)'"')) | Vector128.Equals(bytes, Vector128.Create((byte)'\\'));
            var bits = stops.ExtractMostSignificantBits();
            if (bits != 0)
            {
                return at + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    private ReadOnlySpan<byte> ReadAnyString()
    {
        var (start, escaped) = SkipAnyString(keep: true);
        if (start < 0)
        {
            return default;
        }

        return escaped ? Unescape(buffer.AsSpan(start..position)) : buffer.AsSpan((start + 1)..(position - 1));
    }

    /// <summary>Returns where the string's opening quote is in the buffer; negative where it has not been kept.</summary>
    private (int Start, bool Escaped) SkipAnyString(bool keep)
    {
        var start = position;
        var at = position + 1;
        var escaped = false;
        while (true)
        {
            at = NextQuoteOrBackslash(at);
            if (at < length && buffer[at] == '"')
            {
                position = at + 1;
                return (start, escaped);
            }

            if (at + 1 < length)
            {
                at += 2;
                escaped = true;
                continue;
            }

            var from = keep && start > 0 ? start : at;
            position = at;
            if (!Refill(from))
            {
                throw EndsEarly();
            }

            start -= from;
            at -= from;
        }
    }

    private void SkipWord()
    {
        Span<byte> word = stackalloc byte[128];
        var count = 0;
        while (count < word.Length && IsAtWordCharacter())
        {
            word[count++] = buffer[position++];
        }

        word = word[..count];
        var isLiteral = word.SequenceEqual("true"u8) || word.SequenceEqual("false"u8) || word.SequenceEqual("null"u8);
        var isNumber = Utf8Parser.TryParse(word, out double _, out var used) && used == count && char.IsAsciiDigit((char)word[^1]);
        if (!isLiteral && !isNumber)
        {
            throw Unexpected();
        }
    }

    private bool IsAtWordCharacter()
    {
        var hasMore = position < length || Refill(position);
        return hasMore && (char.IsAsciiLetterOrDigit((char)buffer[position]) || buffer[position] is (byte)'-' or (byte)'+' or (byte)'.');
    }

    /// <summary>Drops what lies before an offset and reads on. False at the stream's end.</summary>
    private bool Refill(int from)
    {
        linesBefore += buffer.AsSpan(0, from).Count((byte)'\n');
        bytesBefore += from;
        buffer.AsSpan(from..length).CopyTo(buffer);
        position -= from;
        length -= from;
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
            // The string holds half a surrogate pair, as a construct id that was cut short can. It counts as empty.
            return default;
        }
    }

    private NoticesException Unexpected() =>
        Peek() switch
        {
            < 0 => EndsEarly(),
            > 32 and < 127 and var next => Fault($"not valid JSON: '{(char)next}' is out of place."),
            _ => Fault("not valid JSON: it holds bytes that are not text."),
        };

    private NoticesException EndsEarly() => Fault("not valid JSON: it ends early, as if cut off or half written.");

    private NoticesException TooDeep() => Fault($"the JSON is nested deeper than the limit of {Limits.TreeDepth} levels.");

    private NoticesException Fault(string cause) =>
        new(FormattableString.Invariant($"{path}:{linesBefore + buffer.AsSpan(0, position).Count((byte)'\n') + 1}: {cause}"));
}
