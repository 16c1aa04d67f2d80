using System.Text;
using System.Text.Json;

namespace Notices.Site;

/// <summary>The live notices for "Am I affected?", with each range as plain intervals. <c>matcher.js</c> has the types.</summary>
internal static class CheckData
{
    // The default encoder escapes "<", "&" and quotes, so the result cannot end the element that it stands in.
    public static string Of(IEnumerable<Notice> notices)
    {
        // Through a stream: to make a string, the serializer would take a pooled buffer of that size, which is never freed.
        var json = new MemoryStream();
        JsonSerializer.Serialize(json, notices.Select(OfNotice), JsonSerializerOptions.Web);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    /// <summary>The releases that its advice may name. <c>advice.js</c> has the types.</summary>
    public static string Releases(IReadOnlyList<Notice> notices)
    {
        object Describe(string name) =>
            new
            {
                Name = name,
                Label = AdviceText.Label(name),
                Releases = ReleaseTimeline
                    .ReleasesOf(name, notices)
                    .Select(release => new
                    {
                        Version = release.ToString(),
                        NeedsCli = name == Packages.CdkV2 ? ReleaseList.Of(name).NeededCli(release)?.ToString() : null,
                    }),
                Modules = name == Packages.CdkV2 ? AlphaReleases(notices) : [],
            };

        // The script has no advice for other packages than the library.
        var subjects = ReleaseTimeline.Subjects(notices).Where(name => !name.EndsWith('.'));
        return JsonSerializer.Serialize(subjects.Select(Describe), JsonSerializerOptions.Web);
    }

    /// <summary>The versions that each alpha module in the notices takes as it follows the library, where the catalog has it.</summary>
    private static Dictionary<string, IEnumerable<string>> AlphaReleases(IReadOnlyList<Notice> notices)
    {
        var library = ReleaseTimeline.ReleasesOf(Packages.CdkV2, notices);
        var packages = notices.SelectMany(notice => notice.Components).Select(component => component.Name.Package).OfType<string>();
        return packages
            .Distinct()
            .Where(package => Packages.IsAlpha(package) && ReleaseList.Of(package).Last is not null)
            .ToDictionary(module => $"{module}.", module => library.Select(release => $"{Lockstep.At(module, release)}").Distinct());
    }

    private static object OfNotice(Notice notice) =>
        new
        {
            Number = notice.Id.IssueNumber,
            Title = SiteModel.TitleOf(notice),
            Severity = notice.Severity?.Word(),
            notice.Expires,
            Alternatives = notice.Alternatives.Select(all => all.Select(OfComponent)),
        };

    private static object OfComponent(Component component) =>
        new
        {
            Name = component.Name.Text,
            Kind = component.Name.Kind.ToString().ToLowerInvariant(),
            Where = component.Where?.ToString(),
            Subclasses = BuiltInCatalog.SubclassesOf(component.Name.Text),
            Intervals = component.Range.Intervals.Select(interval => new
            {
                From = interval.From?.ToString(),
                interval.FromInclusive,
                To = interval.To?.ToString(),
                interval.ToInclusive,
            }),
        };
}
