namespace Notices.Client;

/// <summary>The proxy and the certificate authority that are set for the CDK's CLI. Our downloads use them too.</summary>
/// <param name="CaBundle">A full path.</param>
/// <param name="AwsProfile">The profile whose <c>ca_bundle</c> counts, where the wrapped command names one.</param>
internal sealed record NetworkSettings(string? Proxy, string? CaBundle, string? AwsProfile = null)
{
    public static NetworkSettings None { get; } = new(null, null);

    /// <summary>Takes each setting from the wrapped command's options, else from the CDK's variables, else from its files.</summary>
    /// <param name="trustsRepository">
    /// If false, <c>cdk.json</c> is ignored. So is a relative path in <c>~/.cdk.json</c>, which would name a file in the app.
    /// </param>
    public static NetworkSettings Of(ProjectFolder app, WrappedCommand? command, NoticesOptions options, bool trustsRepository)
    {
        // A host program that has nothing to do with the CDK does not use the CDK's settings.
        var isForCdk = options.Detect || options.ObeyCdkSwitch || options.Feeds.Count == 0;
        string? Setting(string key, string variable)
        {
            if (trustsRepository)
            {
                return app.Option(key, variable);
            }

            var users = app.UserSettings.Content.Member(key).Text();
            var isUsable = key == "proxy" ? !string.IsNullOrEmpty(users) : Path.IsPathRooted(users);
            return options.Environment[variable] ?? (isUsable ? users : null);
        }

        var proxy = command?.Option("--proxy") ?? (isForCdk ? Setting("proxy", "CDK_PROXY") : null);
        var given = command?.Option("--ca-bundle-path", "--caBundlePath") is { } path ? options.Environment.Host.FullPath(path) : null;
        var stored = isForCdk && Setting("caBundlePath", "CDK_CA_BUNDLE_PATH") is { } named ? app.Resolve(named) : null;
        return new NetworkSettings(proxy, given ?? stored, command?.Option("--profile"));
    }
}
