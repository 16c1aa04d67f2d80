namespace Notices.Site;

/// <summary>The public address of a site, ending in a slash. Atom and the 404 page need it; other links are relative.</summary>
public sealed class BaseUrl
{
    private BaseUrl(Uri address) => Address = address;

    public Uri Address { get; }

    /// <summary>Null for null.</summary>
    /// <exception cref="NoticesException">The text is not a plain web address.</exception>
    public static BaseUrl? Parse(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var withSlash = text.Trim().TrimEnd('/') + "/";
        if (
            !Uri.TryCreate(withSlash, UriKind.Absolute, out var address)
            || address is not { Scheme: "https" or "http", Query: "", Fragment: "", UserInfo: "" }
        )
        {
            throw new NoticesException($"--base-url takes the site's whole address, such as https://example.com/notices/, not \"{text}\".");
        }

        return new BaseUrl(address);
    }

    public override string ToString() => Address.AbsoluteUri;
}
