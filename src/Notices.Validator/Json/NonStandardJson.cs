namespace Notices.Validator;

/// <summary>Comments and trailing commas: editors allow them, and they make the stock CDK CLI drop the whole feed.</summary>
internal static class NonStandardJson
{
    /// <summary>Overwrites each with spaces, so that the rest can be checked, and returns where they stood.</summary>
    public static List<(int Offset, bool IsComment)> Blank(Span<byte> json)
    {
        var found = new List<(int Offset, bool IsComment)>();
        var previous = -1;
        var beforePrevious = -1;
        for (var i = 0; i < json.Length; i++)
        {
            if (json[i..] is [(byte)'/', (byte)'/' or (byte)'*', ..])
            {
                found.Add((i, IsComment: true));
                var end = EndOfComment(json, i);
                foreach (ref var octet in json[i..end])
                {
                    if (octet != '\n')
                    {
                        octet = (byte)' ';
                    }
                }

                i = end - 1;
            }
            else if (json[i] is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
            {
                if (json[i] is (byte)']' or (byte)'}' && beforePrevious >= 0 && json[previous] == ',')
                {
                    found.Add((previous, IsComment: false));
                    json[previous] = (byte)' ';
                }

                beforePrevious = previous;
                previous = i;
                if (json[i] == '"')
                {
                    i = EndOfString(json, i);
                }
            }
        }

        return found;
    }

    private static int EndOfComment(ReadOnlySpan<byte> json, int opening)
    {
        var inside = opening + 2;
        var isOfOneLine = json[opening + 1] == '/';
        var length = json[inside..].IndexOf(isOfOneLine ? "\n"u8 : "*/"u8);
        if (length < 0)
        {
            return json.Length;
        }

        return isOfOneLine ? inside + length : inside + length + "*/".Length;
    }

    private static int EndOfString(ReadOnlySpan<byte> json, int opening)
    {
        var i = opening + 1;
        while (i < json.Length && json[i] is not ((byte)'"' or (byte)'\n'))
        {
            i += json[i] == '\\' ? 2 : 1;
        }

        return i;
    }
}
