namespace Notices.Detection;

/// <summary>The requirements in <c>setup.cfg</c>.</summary>
internal static class SetupCfg
{
    public static List<Requirement> Parse(string path, PackageNames wanted)
    {
        var requirements = new List<Requirement>();
        var section = "";
        var key = "";
        foreach (var (index, line) in TextFile.Lines(path).Index())
        {
            var value = line.Split('#')[0].Trim();
            if (line is ['[', ..])
            {
                section = value.Trim('[', ']');
                continue;
            }

            // An indented line goes on with the key before it.
            if (line is [not (' ' or '\t'), ..] && value.Split(['=', ':'], 2) is [var name, var first])
            {
                key = name.Trim();
                value = first;
            }

            RequirementKind? kind = (section, key) switch
            {
                ("options", "install_requires" or "install-requires") => RequirementKind.Always,
                ("options.extras_require", _) => RequirementKind.Sometimes,
                _ => null,
            };
            var literal = Literal.Find(value, path, index + 1, line);
            if (kind is not null && Requirement.Parse(value, kind.Value, path, wanted, literal) is { } requirement)
            {
                requirements.Add(requirement);
            }
        }

        return requirements;
    }
}
