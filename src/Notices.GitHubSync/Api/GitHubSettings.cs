namespace Notices.GitHubSync;

/// <summary>Where GitHub's API is, and who is asking.</summary>
public sealed class GitHubSettings
{
    /// <param name="apiUrl">Used as given. Null for GitHub's own.</param>
    /// <exception cref="NoticesException">The address or the token is malformed.</exception>
    public GitHubSettings(string? apiUrl, string? token)
    {
        var root = (apiUrl ?? "https://api.github.com").TrimEnd('/') + "/";
        if (!Uri.TryCreate(root, UriKind.Absolute, out var api) || api is not { Scheme: "https" or "http", UserInfo: "", Query: "" })
        {
            throw new NoticesException(
                "GitHub's address must be a plain http or https one, such as https://api.github.com. See --api-url and GITHUB_API_URL."
            );
        }

        Api = api;
        Token = string.IsNullOrWhiteSpace(token) ? null : token.Trim();
        if (Token?.Any(c => c is <= ' ' or > '~') == true)
        {
            throw new NoticesException("GITHUB_TOKEN holds a space or another character that no token has.");
        }
    }

    public Uri Api { get; }

    internal bool HasToken => Token is not null;

    internal string? Token { get; }

    /// <summary>A server's words, which may repeat the request, made fit to print.</summary>
    internal string Redact(string text) => Token is null ? text : text.Replace(Token, "***", StringComparison.Ordinal);
}
