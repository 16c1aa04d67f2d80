using System.Net;

namespace Notices.GitHubSync;

/// <summary>One thing cannot be done on GitHub, while others still may. What stops everything is a <see cref="NoticesException"/>.</summary>
internal sealed class GitHubRefusal(HttpStatusCode? status, string message) : Exception(SafeText.Line(message))
{
    public HttpStatusCode? Status => status;
}
