using System.Net;

namespace Notices.GitHubSync;

/// <summary>
/// Keeps every request, and so the token, on the API's own host. It follows redirects before Octokit sees them,
/// since Octokit would follow them anywhere, and would turn a redirected POST into a GET.
/// </summary>
internal sealed class ApiHostHandler(Uri api)
    : DelegatingHandler(new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.All })
{
    public const int MostRedirects = 5;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        for (var hops = 0; hops <= MostRedirects; hops++)
        {
            if (request.RequestUri!.GetLeftPart(UriPartial.Authority) != api.GetLeftPart(UriPartial.Authority))
            {
                throw new GitHubRefusal(null, $"GitHub pointed at another host, {request.RequestUri.Authority}, which is not followed.");
            }

            var response = await base.SendAsync(request, cancellationToken);
            if ((int)response.StatusCode is not (>= 300 and < 400) || response.Headers.Location is not { } location)
            {
                return response;
            }

            response.Dispose();
            request.RequestUri = new Uri(request.RequestUri, location);
            if (
                request.Method == HttpMethod.Get
                && api.IsBaseOf(request.RequestUri)
                && RemoteIssue.HomeOf(request.RequestUri.AbsolutePath) is { } home
            )
            {
                throw new IssueMovedException(home);
            }
        }

        throw new GitHubRefusal(null, $"GitHub redirected more than {MostRedirects} times.");
    }
}

/// <summary>The issue that was asked for has been transferred. The caller may know its new home without another request.</summary>
internal sealed class IssueMovedException(NoticeId home) : Exception
{
    public NoticeId Home => home;
}
