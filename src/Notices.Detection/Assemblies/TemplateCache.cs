namespace Notices.Detection;

/// <summary>Reads the stacks' own templates on a second thread, while the first reads the tree.</summary>
internal sealed class TemplateCache
{
    private readonly Dictionary<string, Lazy<List<TemplateEntry>>> templates = [];

    public TemplateCache(List<string> files)
    {
        foreach (var file in files)
        {
            templates[file] = new Lazy<List<TemplateEntry>>(() => Template.Read(file));
        }

        new Thread(ReadAll) { IsBackground = true }.Start();
    }

    /// <inheritdoc cref="Template.Read"/>
    public List<TemplateEntry> Read(string file) => templates.TryGetValue(file, out var template) ? template.Value : Template.Read(file);

    private void ReadAll()
    {
        foreach (var template in templates.Values)
        {
            try
            {
                _ = template.Value;
            }
            catch (Exception)
            {
                // The Lazy throws it again for whoever needs that template.
            }
        }
    }
}
