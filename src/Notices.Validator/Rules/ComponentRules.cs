namespace Notices.Validator;

/// <summary>Applies the rules for names and ranges to a notice's components. A range is told of its first fault only.</summary>
internal sealed class ComponentRules(Catalog catalog, IReadOnlySet<string> custom, bool isAboutCdk)
{
    private static readonly VersionRange V1 = new("1.x");

    private readonly NameRules names = new(catalog, custom, isAboutCdk);
    private readonly ReleaseRules releases = new(catalog);
    private readonly Dictionary<(string, string), (Finding? Name, Finding? Range)> judged = [];

    public IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        foreach (var group in notice.Groups)
        {
            // One member that ends is enough: an upgrade past it clears the whole group.
            var versioned = group.Members.Where(member => member.Name.Kind != ComponentKind.Language).ToList();
            var neverEnds = group.IsWhole && versioned.TrueForAll(member => RangeRules.IsOpenEnded(member.Range));
            var outlivesFix =
                group.IsWhole
                && versioned.TrueForAll(member =>
                    RangeRules.IsOpenEnded(member.Range) || releases.Unending(member.Name, member.Range) is not null
                );
            foreach (var member in group.Members)
            {
                var (name, range) = Judge(member.Name, member.Range);
                range =
                    range?.Rule == RangeRules.AlsoV1 && group.Members.Any(other => other != member && RulesOutV1(other, member.Name))
                        ? null
                        : range;
                if (range?.Rule.Severity != Severity.Error && member == versioned.FirstOrDefault() && !IsMeantAsLanguage(member.Name))
                {
                    range = neverEnds
                        ? RangeRules.OpenEnded(member.Range)
                        : range ?? (outlivesFix ? releases.Unending(member.Name, member.Range) : null);
                }

                foreach (
                    var (node, finding) in new[] { (member.NameNode, name), (member.RangeNode, range) }.Where(found =>
                        found.Item2 is not null
                    )
                )
                {
                    yield return notice.Report(finding!.Rule, node, finding.Message);
                }
            }
        }
    }

    private static bool RulesOutV1(ComponentEntry other, ComponentName name) =>
        (other.Name == name && !other.Range.Overlaps(V1)) || (name.Kind == ComponentKind.Framework && other.Name.Package == Packages.CdkV2);

    // "dotnet" at "*" has a wrong name and a right range.
    private bool IsMeantAsLanguage(ComponentName name) => !custom.Contains(name.Text) && Language.TryParse(name.Text.Split(':')[^1], out _);

    private (Finding? Name, Finding? Range) Judge(ComponentName name, VersionRange range)
    {
        if (!judged.TryGetValue((name.Text, range.Text), out var findings))
        {
            var ofName = names.Check(name, range);
            var mayHaveReleases = ofName is null || ofName.Rule == NameRules.UnknownPackage;
            judged[(name.Text, range.Text)] = findings = (
                ofName,
                RangeRules.Check(name, range) ?? (mayHaveReleases ? releases.Check(name, range) : null)
            );
        }

        return findings;
    }
}
