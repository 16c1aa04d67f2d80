namespace Notices.Detection;

/// <summary>The npm packages under <c>imports</c> in <c>deno.json</c>.</summary>
internal static class DenoJson
{
    public static readonly string[] FileNames = ["deno.json", "deno.jsonc"];

    /// <summary>Returns the globs that list the members of its workspace.</summary>
    public static string[] Members(string path)
    {
        var workspace = TextFile.JsonWithComments(path).Member("workspace");
        return [.. (workspace.Member("members") ?? workspace).Items().Select(glob => glob.Text()).OfType<string>()];
    }

    public static IEnumerable<Mention> Read(string path, PackageNames wanted)
    {
        foreach (var (_, value) in TextFile.JsonWithComments(path).Member("imports").Members())
        {
            // The range may be followed by a path into the package.
            if (value.Text()?.Split(':', 2) is ["npm", var target])
            {
                var (name, rest) = NpmSpec.Split(target.Trim('/'));
                if (NpmSpec.ToMention(name, rest.Split('/')[0], path, wanted) is { } mention)
                {
                    yield return mention;
                }
            }
        }
    }
}
