using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Notices.Api;

internal static class AcceptedEncodings
{
    /// <summary>"br", "gzip", or null for none. The stock CDK CLI sends no header, and can unpack nothing.</summary>
    public static string? Best(StringValues header)
    {
        if (header.Count == 0 || header == "gzip")
        {
            return header;
        }

        if (!StringWithQualityHeaderValue.TryParseList(header, out var offers))
        {
            return null;
        }

        double? Offered(string name) =>
            offers.FirstOrDefault(offer => offer.Value.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } offer
                ? offer.Quality ?? 1
                : null;

        var brotli = Offered("br") ?? Offered("*") ?? 0;
        var gzip = Offered("gzip") ?? Offered("*") ?? 0;
        var best = Math.Max(brotli, gzip);
        if (best == 0 || best < Offered("identity"))
        {
            return null;
        }

        return brotli >= gzip ? "br" : "gzip";
    }
}
