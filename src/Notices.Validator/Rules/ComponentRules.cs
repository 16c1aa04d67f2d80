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
            var versioned = group.Members.Where(member => member.Name.Kind != ComponentKind.Language).ToList();
            foreach (var member in group.Members)
            {
                var (ofName, ofRange) = Judge(member.Name, member.Range);
                if (ofRange?.Rule == RangeRules.AlsoV1 && group.Members.Any(other => other != member && RulesOutV1(other, member.Name)))
                {
                    ofRange = null;
                }

                // A group's want of an end is told once, at its first member that has versions.
                var speaksForGroup = group.IsWhole && member == versioned.FirstOrDefault() && !IsMeantAsLanguage(member.Name);
                if (speaksForGroup && ofRange?.Rule.Severity != Severity.Error && !notice.SaysNoFixYet)
                {
                    // One member that ends is enough: an upgrade past it clears the whole group.
                    if (versioned.TrueForAll(other => RangeRules.IsOpenEnded(other.Range)))
                    {
                        ofRange = RangeRules.OpenEnded(member.Range);
                    }
                    else if (ofRange is null && versioned.TrueForAll(OutlivesFix))
                    {
                        ofRange = releases.Unending(member.Name, member.Range);
                    }
                }

                if (ofName is not null)
                {
                    yield return notice.Report(ofName.Rule, member.NameNode, ofName.Message);
                }

                if (ofRange is not null)
                {
                    yield return notice.Report(ofRange.Rule, member.RangeNode, ofRange.Message);
                }
            }
        }
    }

    private bool OutlivesFix(ComponentEntry member) =>
        RangeRules.IsOpenEnded(member.Range) || releases.Unending(member.Name, member.Range) is not null;

    private static bool RulesOutV1(ComponentEntry other, ComponentName name) =>
        (other.Name == name && !other.Range.Overlaps(V1)) || (name.Kind == ComponentKind.Framework && other.Name.Package == Packages.CdkV2);

    // "dotnet" at "*" has a wrong name and a right range.
    private bool IsMeantAsLanguage(ComponentName name) => !custom.Contains(name.Text) && Language.TryParse(name.Text.Split(':')[^1], out _);

    private (Finding? Name, Finding? Range) Judge(ComponentName name, VersionRange range)
    {
        var key = (name.Text, range.Text);
        if (judged.TryGetValue(key, out var findings))
        {
            return findings;
        }

        var ofName = names.Check(name, range);
        var ofRange = RangeRules.Check(name, range);
        var mayHaveReleases = ofName is null || ofName.Rule == NameRules.UnknownPackage || ofName.Rule == NameRules.MayLackJsii;
        if (ofRange is null && mayHaveReleases)
        {
            ofRange = releases.Check(name, range);
        }

        judged[key] = (ofName, ofRange);
        return (ofName, ofRange);
    }
}
