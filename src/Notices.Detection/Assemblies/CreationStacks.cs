using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>
/// Finds the lines that create constructs, in an assembly's metadata. Recent releases record a stack trace for each
/// resource; older ones do with <c>--debug</c>, and Python and Java apps with <c>JSII_HOST_STACK_TRACES=1</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CreationStacks
{
    private readonly ProjectFolder project;
    private readonly HashSet<string> wanted;
    private readonly Dictionary<string, (ConstructPlace Place, int Distance)> found = [];

    private CreationStacks(ProjectFolder project, IEnumerable<string> paths)
    {
        this.project = project;
        wanted = [.. paths];
    }

    /// <summary>The places of those construct paths that have one. Metadata that cannot be read has none.</summary>
    public static IReadOnlyDictionary<string, ConstructPlace> Find(App app, IEnumerable<string> paths)
    {
        var search = new CreationStacks(app.Folder, paths);
        if (app.Assembly is not null && search.wanted.Count > 0)
        {
            StackMetadata.Read(app.Assembly.Stacks.FindAll(search.IsWanted), (_, path, json) => search.ReadEntries(path, json));
        }

        return search.found.ToDictionary(entry => entry.Key, entry => entry.Value.Place);
    }

    private bool IsWanted(StackArtifact stack)
    {
        var start = stack.Name.Split(" (")[0] + "/";
        return wanted.Any(path => $"{path}/".StartsWith(start, StringComparison.Ordinal) || start.StartsWith($"{path}/", StringComparison.Ordinal));
    }

    // A higher-level construct has no trace of its own, and takes that of its nearest resource.
    private void ReadEntries(string construct, JsonCursor json)
    {
        var owners = OwnersOf(construct);
        if (owners.Count == 0)
        {
            json.SkipValue();
        }
        else if (Frames(json).Select(ToPlace).FirstOrDefault(place => place is not null) is { } place)
        {
            foreach (var (path, distance) in owners)
            {
                found[path] = (place with { Path = path }, distance);
            }
        }
    }

    /// <summary>The wanted paths at or above one that have no nearer trace yet.</summary>
    private List<(string Path, int Distance)> OwnersOf(string path)
    {
        var owners = new List<(string Path, int Distance)>();
        for (var distance = 0; path.Length > 0; distance++)
        {
            var hasNearer = found.TryGetValue(path, out var known) && known.Distance <= distance;
            if (wanted.Contains(path) && !hasNearer)
            {
                owners.Add((path, distance));
            }

            path = path[..Math.Max(0, path.LastIndexOf('/'))];
        }

        return owners;
    }

    private static List<string> Frames(JsonCursor json)
    {
        var frames = new List<string>();
        var isList = json.EnterList();
        while (isList && json.NextItem())
        {
            var type = "";
            var lines = new List<string>();
            foreach (var key in json.Members())
            {
                if (key.SequenceEqual("type"u8))
                {
                    type = Encoding.UTF8.GetString(json.ReadText());
                }
                else
                {
                    AddTexts(json, lines);
                }
            }

            if (type is "aws:cdk:creationStack" or "aws:cdk:logicalId")
            {
                frames.AddRange(lines);
            }
        }

        return frames;
    }

    private static void AddTexts(JsonCursor json, List<string> texts)
    {
        var isList = json.EnterList();
        while (isList && json.NextItem())
        {
            texts.Add(Encoding.UTF8.GetString(json.ReadText()));
        }
    }

    /// <summary>Null for a frame that is not in the user's own files. The assembly may have been made in another folder.</summary>
    private ConstructPlace? ToPlace(string frame)
    {
        var location = Location().Match(frame);
        var written = Uri.UnescapeDataString(location.Groups["file"].Value).Replace('\\', '/');
        var parts = SafeText.Line(written).Split('/');
        if (!location.Success || parts.Any(part => part is "node_modules" or "site-packages"))
        {
            return null;
        }

        var top = Paths.UpwardInRepository(project.Path).Last();
        var tails = Enumerable.Range(0, parts.Length).Select(start => string.Join('/', parts[start..]));
        var candidates = tails.SelectMany(tail => new[] { Paths.Resolve(tail, project.Path), Paths.Resolve(tail, top) });
        if (candidates.FirstOrDefault(path => Paths.IsWithin(path, top) && File.Exists(path)) is not { } file)
        {
            return null;
        }

        var line = int.Parse(location.Groups["line"].Value, CultureInfo.InvariantCulture);
        return new ConstructPlace("", Paths.Between(project.Path, file), line);
    }

    // "new Stack (/app/lib/stack.ts:3:5)", or the same without a function and brackets.
    [GeneratedRegex(@"^([^/\\(]*\()?(file://)?(?<file>.+?):(?<line>[1-9][0-9]{0,8})(:[0-9]+)?\)?$")]
    private static partial Regex Location();
}
