using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Notices.Client;

/// <summary><c>pnpm-lock.yaml</c>, versions 5 to 9.</summary>
internal static class PnpmLock
{
    private const int Depth = 64;

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages, string path, string member)
    {
        var facts = new List<Fact>();
        try
        {
            foreach (var (keys, value) in Scalars(files.Text(path) ?? ""))
            {
                // The rest of the file, nearly all of it, is about packages that the project did not ask for.
                if (keys is ["packages", ..] && facts.Count > 0)
                {
                    break;
                }

                var own =
                    keys is ["importers", var importer, .. var rest] && importer == (member.Length == 0 ? "." : member) ? rest
                    : member.Length == 0 ? keys
                    : [];
                if (own is [_, _] or [_, _, "version"] && PackageJson.Sections.Contains(own[0]) && packages.Contains(own[1]))
                {
                    // The version is followed by those of its peers.
                    facts.AddRange(files.Installed(own[1]!, value.Split('(', '_')[0], path));
                }
            }
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new NoticesException($"{path}:{(e as YamlException)?.Start.Line}: not valid YAML: {e.Message}", e);
        }

        return facts;
    }

    // Each scalar value with the keys that lead to it. A list counts as a level with no key.
    private static IEnumerable<(List<string?> Keys, string Value)> Scalars(string text)
    {
        var parser = new Parser(new StringReader(text));
        var (keys, inMapping) = (new List<string?>(), new Stack<bool>());
        while (parser.MoveNext())
        {
            var awaitsKey = inMapping.TryPeek(out var mapping) && mapping && keys[^1] is null;
            switch (parser.Current)
            {
                case Scalar key when awaitsKey:
                    keys[^1] = key.Value;
                    continue;
                case Scalar scalar:
                    yield return (keys, scalar.Value);
                    break;
                case MappingStart or SequenceStart:
                    keys.Add(
                        keys.Count < Depth
                            ? null
                            : throw new InvalidOperationException($"It is nested deeper than the limit of {Depth} levels.")
                    );
                    inMapping.Push(parser.Current is MappingStart);
                    continue;
                case MappingEnd or SequenceEnd:
                    keys.RemoveAt(keys.Count - 1);
                    inMapping.Pop();
                    break;
            }

            if (keys.Count > 0)
            {
                keys[^1] = null;
            }
        }
    }
}
