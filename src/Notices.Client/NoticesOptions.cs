namespace Notices.Client;

/// <summary>What a <see cref="NoticesClient"/> reads, and what it is told.</summary>
public sealed record NoticesOptions
{
    /// <summary>The address of the AWS CDK's public feed.</summary>
    public const string PublicFeed = "https://cli.cdk.dev-tools.aws.dev/notices.json";

    /// <summary>
    /// The feeds' addresses or files. If empty, they come from <c>NOTICES_FEED</c>, else from <c>feeds</c> in <c>.notices.json</c>, else
    /// <see cref="PublicFeed"/> is read.
    /// </summary>
    public IReadOnlyList<string> Feeds { get; init; } = [];

    /// <summary>The folder from which the project is looked for, upward. If null, the working folder.</summary>
    public string? ProjectDirectory { get; init; }

    /// <summary>A cloud assembly to trust as fresh, whatever its age. If null, the project's own is used, if it has one.</summary>
    public string? AssemblyDirectory { get; init; }

    /// <summary>
    /// The same folder as <see cref="ProjectDirectory"/> in another checkout, such as a pull request's base.
    /// <see cref="NoticesClient.CheckAsync"/> marks the notices that it has too.
    /// </summary>
    public string? BaselineDirectory { get; init; }

    /// <summary>Whether to search below the project for apps even if it is an app itself, or the options describe one.</summary>
    public bool Recursive { get; init; }

    /// <summary>Is called from time to time during a search for apps, with how far it has come.</summary>
    public Action<SearchProgress>? Progress { get; init; }

    /// <summary>What the caller knows. These replace detected facts of the same name.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>Whether to learn the language, constructs and versions from the project and the machine.</summary>
    public bool Detect { get; init; } = true;

    /// <summary>Whether <c>"notices": false</c> in the CDK's settings turns these notices off too.</summary>
    public bool ObeyCdkSwitch { get; init; } = true;

    /// <summary>Whether to make no request, and use cached copies of any age.</summary>
    public bool Offline { get; init; }

    /// <summary>The deadline for a whole download.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>The client for downloads. If null, one that follows the proxy and certificate variables.</summary>
    public HttpClient? Http { get; init; }

    /// <summary>The working folder, variables and clock.</summary>
    public UserEnvironment Environment { get; init; } = UserEnvironment.Current;

    /// <summary>Options for a CLI that shows notices about itself, and has nothing to do with the CDK.</summary>
    /// <param name="feed">The address of its feed.</param>
    /// <param name="component">Its name in that feed, such as <c>acme-cli</c>.</param>
    /// <param name="version">Its version.</param>
    /// <exception cref="NoticesException">The version is not one.</exception>
    public static NoticesOptions ForHost(string feed, string component, string version) =>
        new()
        {
            Feeds = [feed],
            Facts = Fact.Stated(component, version, "this program"),
            Detect = false,
            ObeyCdkSwitch = false,
        };
}
