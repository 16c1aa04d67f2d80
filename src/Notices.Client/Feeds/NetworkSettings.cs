namespace Notices.Client;

/// <summary>The proxy and the certificate authority that a user has set for the CDK's CLI. Our downloads take the same way.</summary>
/// <param name="CaBundle">A full path.</param>
internal sealed record NetworkSettings(string? Proxy, string? CaBundle)
{
    public static NetworkSettings None { get; } = new(null, null);

    /// <summary>From the wrapped command's options, else from the CDK's variables and files.</summary>
    public static NetworkSettings Of(ProjectFolder app, WrappedCommand? command, NoticesOptions options)
    {
        // A host program that has nothing to do with the CDK is not sent through its proxy.
        var isForCdk = options.Detect || options.ObeyCdkSwitch || options.Feeds.Count == 0;
        string? Option(string key, string variable) => isForCdk ? app.Option(key, variable) : null;

        var given = command?.Option("--ca-bundle-path", "--caBundlePath") is { } path ? options.Environment.Host.FullPath(path) : null;
        var stored = Option("caBundlePath", "CDK_CA_BUNDLE_PATH") is { } named ? app.Resolve(named) : null;
        return new NetworkSettings(command?.Option("--proxy") ?? Option("proxy", "CDK_PROXY"), given ?? stored);
    }
}
