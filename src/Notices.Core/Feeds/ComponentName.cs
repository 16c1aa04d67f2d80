namespace Notices.Core;

/// <summary>What a component's name stands for.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ComponentKind
{
    /// <summary>A name without a dot that is not reserved, such as <c>acme-cli</c>.</summary>
    Custom,

    /// <summary>One construct class, such as <c>aws-cdk-lib.aws_s3.Bucket</c>.</summary>
    Construct,

    /// <summary>Every construct of a module, such as <c>aws-cdk-lib.aws_s3.</c></summary>
    Module,

    /// <summary>A whole package, such as <c>constructs.</c></summary>
    Package,

    /// <summary>The name <c>framework</c>, which stands for <c>aws-cdk-lib</c> in v2 and <c>@aws-cdk/core</c> in v1.</summary>
    Framework,

    /// <summary>The CDK CLI.</summary>
    Cli,

    /// <summary>Node.js.</summary>
    Node,

    /// <summary>An environment's bootstrap stack.</summary>
    Bootstrap,

    /// <summary>The app's language, such as <c>language:go</c>.</summary>
    Language,
}

/// <summary>The name of a notice's component, or of an app's fact.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ComponentName
{
    private const string LanguagePrefix = "language:";

    /// <summary>Classifies a name. It accepts any text, and does not check that the named thing exists.</summary>
    public ComponentName(string text)
    {
        Text = text;
        var dot = text.IndexOf('.', StringComparison.Ordinal);
        Kind = text switch
        {
            "framework" => ComponentKind.Framework,
            "cli" => ComponentKind.Cli,
            "node" => ComponentKind.Node,
            "bootstrap" => ComponentKind.Bootstrap,
            _ when text.StartsWith(LanguagePrefix, StringComparison.Ordinal) => ComponentKind.Language,
            _ when dot < 0 => ComponentKind.Custom,
            _ when dot == text.Length - 1 => ComponentKind.Package,
            [.., '.'] => ComponentKind.Module,
            _ => ComponentKind.Construct,
        };
        Package = Kind is ComponentKind.Package or ComponentKind.Module or ComponentKind.Construct ? text[..dot] : null;
        Owner = Package is null ? text : text[..(dot + 1)];
    }

    /// <summary>The name as written.</summary>
    public string Text { get; }

    /// <summary>What it stands for.</summary>
    public ComponentKind Kind { get; }

    /// <summary>The package of a construct, module or package name; otherwise null.</summary>
    public string? Package { get; }

    /// <summary>Whether it stands for a library or a part of one, and not for a tool, an environment or a language.</summary>
    public bool IsLibrary => Package is not null || Kind == ComponentKind.Framework;

    /// <summary>The language that a <c>language:</c> name stands for, if it is a known one.</summary>
    public Language? Language => Kind == ComponentKind.Language ? Language.All.FirstOrDefault(l => Of(l).Text == Text) : null;

    /// <summary>The <c>NAME</c> in <c>{resolve:NAME}</c> that a match of this component fills, if any.</summary>
    public string? Placeholder =>
        Kind switch
        {
            ComponentKind.Node => "node",
            ComponentKind.Bootstrap => "ENVIRONMENTS",
            ComponentKind.Language => "LANGUAGE",
            _ => null,
        };

    /// <summary>The name that carries the version. For a library that is its package with a dot at the end, else this name.</summary>
    internal string Owner { get; }

    internal string LanguageLabel => Language?.DisplayName ?? Text[LanguagePrefix.Length..];

    /// <summary>The name that stands for a language.</summary>
    public static ComponentName Of(Language language) => new(LanguagePrefix + language.Id);

    /// <inheritdoc/>
    public override string ToString() => Text;
}
