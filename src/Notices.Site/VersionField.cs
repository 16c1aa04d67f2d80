namespace Notices.Site;

/// <summary>A version that "Am I affected?" asks for.</summary>
/// <param name="Name">The component that it tells of; a package has its dot.</param>
internal sealed record VersionField(string Name, string Label, string Hint = "")
{
    private static readonly VersionField[] Reserved =
    [
        new("framework", "CDK framework", "aws-cdk-lib, or @aws-cdk/core in v1"),
        new("cli", "CDK CLI", "From cdk --version"),
        new("node", "Node.js", "From node --version"),
        new("bootstrap", "Bootstrap version", "Such as 21, or several: 21, 25"),
    ];

    public bool IsPackage => Name.EndsWith('.');

    /// <summary>The fields that some notice depends on.</summary>
    public static List<VersionField> For(IEnumerable<Notice> notices)
    {
        var names = notices
            .SelectMany(notice => notice.Components)
            .Select(component => component.Name)
            .Where(name => name.Kind != ComponentKind.Language)
            .Select(FieldName)
            .ToHashSet();
        return
        [
            .. Reserved.Where(field => names.Contains(field.Name)),
            .. names
                .Except(Reserved.Select(field => field.Name))
                .Order(StringComparer.Ordinal)
                .Select(name => new VersionField(name, name.TrimEnd('.'))),
        ];
    }

    private static string FieldName(ComponentName name) =>
        name.Package switch
        {
            null => name.Text,
            var package when Packages.IsFramework(package) => "framework",
            var package => package + ".",
        };
}
