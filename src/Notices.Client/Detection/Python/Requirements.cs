namespace Notices.Client;

/// <summary>Exact pins in <c>requirements.txt</c> and the files that it includes.</summary>
internal static class Requirements
{
    public const string Name = "requirements.txt";

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        var facts = new List<Fact>();
        var seen = new HashSet<string>();
        var pending = new Queue<string?>([files.Nearest(Name)]);
        while (pending.TryDequeue(out var path))
        {
            foreach (var whole in path is not null && seen.Add(path) ? files.Lines(path) : [])
            {
                var line = whole.Split('#', ';', '\\')[0].Split(" --")[0].Trim();
                if (
                    whole.Split('#')[0].Trim().Split([' ', '\t', '='], 2, StringSplitOptions.TrimEntries)
                    is ["-r" or "--requirement", var included]
                )
                {
                    pending.Enqueue(Project.Resolve(included, Path.GetDirectoryName(path)!));
                }
                else if (line.Split("==", 2) is [var name, var version])
                {
                    facts.AddRange(PythonPackages.Installed(files, packages, name.Split('[', '(')[0], version.Trim('=', ')'), path!));
                }
            }
        }

        return facts;
    }
}
