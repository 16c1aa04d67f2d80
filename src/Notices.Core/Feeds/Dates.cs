using System.Globalization;

namespace Notices.Core;

/// <summary>Days as feeds and acknowledgements have them: ISO dates, in UTC.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Dates
{
    /// <summary>The UTC day of a moment.</summary>
    public static DateOnly Utc(DateTimeOffset moment) => DateOnly.FromDateTime(moment.UtcDateTime);

    /// <summary>Reads <c>2030-01-31</c>; null for anything else.</summary>
    public static DateOnly? Parse(string? text) =>
        DateOnly.TryParseExact(text?.Trim(), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    /// <summary>Writes <c>2030-01-31</c>.</summary>
    public static string Format(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);
}
