namespace Notices.Site;

/// <summary>A component as a person would write it. The dot that ends a package's or a module's name is the feed's own syntax.</summary>
internal static class ComponentLabel
{
    public static string Of(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Package => name.Package!,
            ComponentKind.Module => $"{name}*",
            ComponentKind.Language => $"{name.Language?.DisplayName ?? name.Text} apps",
            _ => name.Text,
        };

    public static string Of(Component component) =>
        component.Name.Kind == ComponentKind.Language ? Of(component.Name) : $"{Of(component.Name)} {component.Range}{Mark(component)}";

    /// <summary>Without the library's name, where the page has said that.</summary>
    public static string Short(Component component)
    {
        var name = Of(component.Name);
        var isInLibrary = component.Name is { Package: Packages.CdkV2, Kind: not ComponentKind.Package };
        return (isInLibrary ? name[(Packages.CdkV2.Length + 1)..] : name) + Mark(component);
    }

    // A label has no room for a condition's words. The notice's page has them.
    private static string Mark(Component component) => component.Where is null ? "" : " (under a condition)";
}
