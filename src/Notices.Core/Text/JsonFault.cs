using System.Text.Json;

namespace Notices.Core;

/// <summary>Puts a JSON parser's complaint into users' words.</summary>
public static class JsonFault
{
    /// <summary>An error that names the source, the line and the cause.</summary>
    public static NoticesException In(string source, JsonException fault) => new($"{source}:{fault.LineNumber + 1}: {Cause(fault)}", fault);

    /// <summary>The cause alone, as a sentence.</summary>
    public static string Cause(JsonException fault)
    {
        const string TooDeep = "The maximum configured depth of ";
        var text = fault.Message.Split(" LineNumber:")[0];
        bool Says(string words) => text.Contains(words, StringComparison.Ordinal);

        if (Says(TooDeep))
        {
            return $"the JSON is nested deeper than the limit of {text.Split(TooDeep)[1].Split(' ')[0]} levels.";
        }

        return "not valid JSON: "
            + (
                Says("does not contain any JSON tokens") ? "it is empty."
                : Says("Expected depth to be zero") || Says("end of data") ? "it ends early, as if cut off or half written."
                : Says("trailing comma") ? "a comma stands before a closing bracket."
                : Says("'/' is") ? "JSON has no comments."
                : Says("'<' is an invalid start") && fault is { LineNumber: < 3, BytePositionInLine: < 4 }
                    ? "it looks like a web page, such as a proxy's login page."
                : Says("is an invalid JSON literal") ? "a word stands outside quotes."
                : text
            );
    }
}
