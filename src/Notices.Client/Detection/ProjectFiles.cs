using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace Notices.Client;

/// <summary>Opens a project's files for the version readers. Each method returns null where there is no such file.</summary>
internal sealed class ProjectFiles(Project project, UserEnvironment environment)
{
    private const int XmlDepth = 200;

    public Project Project => project;

    public UserEnvironment Environment => environment;

    /// <summary>The files that were there, in the order of reading.</summary>
    public List<string> Opened { get; } = [];

    /// <summary>The nearest file of a name, in the project's folder or above it in its repository.</summary>
    public string? Nearest(params string[] names) =>
        project.FoldersInRepository.SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    public JsonElement? Json(string? path) => Bytes(path) is { } bytes ? JsonFile.Parse(bytes, path!).Root : null;

    public string? Text(string? path) => Bytes(path) is { } bytes ? Utf8Text.Decode(bytes, path!).ToString() : null;

    public string[] Lines(string? path) => Text(path)?.ReplaceLineEndings("\n").Split('\n') ?? [];

    public XElement? Xml(string? path)
    {
        if (Text(path) is not { } text)
        {
            return null;
        }

        XmlReader Open() => XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        try
        {
            // Building and reading an XElement take time and stack in proportion to its depth.
            using var probe = Open();
            while (probe.Read())
            {
                _ = probe.Depth <= XmlDepth ? 0 : throw new XmlException($"It is nested deeper than the limit of {XmlDepth} levels.");
            }

            using var reader = Open();
            return XElement.Load(reader);
        }
        catch (XmlException e)
        {
            throw new NoticesException($"{path}: not valid XML: {e.Message}", e);
        }
    }

    /// <summary>A fact, if the text is one whole version and not a range such as "2" or "2.150".</summary>
    public IEnumerable<Fact> Installed(string package, string? version, string path) =>
        version?.Trim() is { } text && text.Split('-', '+')[0].Count(c => c == '.') == 2 && Versions.TryParse(text, out var parsed)
            ? [Fact.Installed(package, parsed, project.Show(path))]
            : [];

    private ReadOnlyMemory<byte>? Bytes(string? path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        Opened.Add(path);
        var bytes = InputFile.Read(path, JsonFile.Limit);

        // Names and versions are ASCII, so for these files any old code page gives the same answer.
        var isCodePage = !Utf8.IsValid(bytes.Span) && !bytes.Span.Contains((byte)0) && !bytes.Span.StartsWith(Encoding.UTF8.Preamble);
        return isCodePage ? Encoding.Convert(Encoding.Latin1, Encoding.UTF8, bytes.ToArray()) : bytes;
    }
}
