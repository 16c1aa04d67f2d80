using System.Text.Json;

namespace Notices.Core;

/// <summary>Puts a JSON parser's complaint into users' words.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class JsonFault
{
    /// <summary>An error that names the source, the line and the cause.</summary>
    public static NoticesException In(string source, JsonException fault) => new($"{source}:{fault.LineNumber + 1}: {Cause(fault)}", fault);

    /// <summary>The cause alone, as a sentence.</summary>
    public static string Cause(JsonException fault)
    {
        const string TooDeep = "The maximum configured depth of ";
        var complaint = fault.Message.Split(" LineNumber:")[0];
        if (complaint.Contains(TooDeep, StringComparison.Ordinal))
        {
            var limit = complaint.Split(TooDeep)[1].Split(' ')[0];
            return $"the JSON is nested deeper than the limit of {limit} levels.";
        }

        return "not valid JSON: " + Reworded(complaint, fault);
    }

    private static string Reworded(string complaint, JsonException fault)
    {
        bool Says(string words) => complaint.Contains(words, StringComparison.Ordinal);

        if (Says("does not contain any JSON tokens"))
        {
            return "it is empty.";
        }

        if (Says("Expected depth to be zero") || Says("end of data"))
        {
            return "it ends early, as if cut off or half written.";
        }

        if (Says("trailing comma"))
        {
            return "a comma stands before a closing bracket.";
        }

        if (Says("'/' is"))
        {
            return "JSON has no comments.";
        }

        var isNearStart = fault is { LineNumber: < 3, BytePositionInLine: < 4 };
        if (Says("'<' is an invalid start") && isNearStart)
        {
            return "it looks like a web page, such as a proxy's login page.";
        }

        return Says("is an invalid JSON literal") ? "a word stands outside quotes." : complaint;
    }
}
