using System.Diagnostics.CodeAnalysis;
using Semver;

namespace Notices.Core;

/// <summary>The CDK's packages, under their npm names, which construct names use in every language.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Packages
{
    /// <summary>The framework from v2 on.</summary>
    public const string CdkV2 = "aws-cdk-lib";

    /// <summary>The framework in v1.</summary>
    public const string CdkV1 = "@aws-cdk/core";

    /// <summary>The base classes of all constructs.</summary>
    public const string Constructs = "constructs";

    /// <summary>The package of the <c>cdk</c> command.</summary>
    public const string Cli = "aws-cdk";

    /// <summary>Whether <c>framework</c> stands for this package.</summary>
    public static bool IsFramework(string? package) => package is CdkV2 or CdkV1;

    /// <summary>Whether this is an experimental module of v2, whose version follows the library's.</summary>
    public static bool IsAlpha(string? package) => IsInCdkScope(package) && package.EndsWith("-alpha", StringComparison.Ordinal);

    /// <summary>The package that a version of <c>framework</c> belongs to.</summary>
    public static string FrameworkAt(SemVersion version) => version.Major < 2 ? CdkV1 : CdkV2;

    /// <summary>Whether the name starts with <c>@aws-cdk/</c>, as those of v1's modules and of the alpha modules do.</summary>
    internal static bool IsInCdkScope([NotNullWhen(true)] string? package) =>
        package is not null && package.StartsWith("@aws-cdk/", StringComparison.Ordinal);
}
