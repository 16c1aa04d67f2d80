namespace Notices.Validator;

/// <summary>Comments and trailing commas: editors allow them, and they make the stock CDK CLI drop the whole feed.</summary>
internal static class NonStandardJson
{
    /// <summary>Overwrites each with spaces, so that the rest can be checked, and returns where they stood.</summary>
    public static List<(int Offset, bool IsComment)> Blank(Span<byte> json)
    {
        var found = new List<(int, bool)>();
        var (previous, beforePrevious) = (-1, -1);
        for (var i = 0; i < json.Length; i++)
        {
            if (json[i..] is [(byte)'/', (byte)'/' or (byte)'*', ..])
            {
                found.Add((i, true));
                var length = json[(i + 2)..].IndexOf(json[i + 1] == '/' ? "\n"u8 : "*/"u8);
                var end = length < 0 ? json.Length : i + 2 + length + (json[i + 1] == '/' ? 0 : 2);
                foreach (ref var b in json[i..end])
                {
                    b = b == '\n' ? b : (byte)' ';
                }

                i = end - 1;
            }
            else if (json[i] is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
            {
                if (json[i] is (byte)']' or (byte)'}' && beforePrevious >= 0 && json[previous] == ',')
                {
                    found.Add((previous, false));
                    json[previous] = (byte)' ';
                }

                (beforePrevious, previous) = (previous, i);
                i = json[i] == '"' ? EndOfString(json, i) : i;
            }
        }

        return found;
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
