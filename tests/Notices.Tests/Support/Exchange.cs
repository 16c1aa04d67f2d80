using System.Text.Json;

namespace Notices.Tests;

/// <summary>A request and its reply, as tools/check-openapi.mjs reads them.</summary>
internal sealed record Exchange(string Method, string Url, JsonNode? Request, int Status, string Type, JsonNode? Response)
{
    /// <summary>How the exchanges differ from an OpenAPI document; empty if they do not.</summary>
    public static async Task<string> Differences(Sandbox sandbox, string document, IEnumerable<Exchange> exchanges)
    {
        Checkout.NodeTool("ajv");
        var file = sandbox.Write("../exchanges.json", JsonSerializer.Serialize(exchanges, JsonSerializerOptions.Web));
        var outcome = await sandbox.Run("node", Checkout.At("tools/check-openapi.mjs"), document, file);
        return (outcome.Out + outcome.Error).Trim();
    }
}
