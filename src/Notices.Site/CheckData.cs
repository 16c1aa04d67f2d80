using System.Text.Json;

namespace Notices.Site;

/// <summary>The live notices for the script of "Am I affected?", with every range turned into plain intervals. <c>matcher.js</c> has the types.</summary>
internal static class CheckData
{
    // The default encoder escapes "<", "&" and quotes, so the result cannot end the element that it stands in.
    public static string Of(IEnumerable<Notice> notices) =>
        JsonSerializer.Serialize(
            notices.Select(notice => new
            {
                Number = notice.Id.IssueNumber,
                Title = SiteModel.TitleOf(notice),
                Severity = notice.Severity?.Word(),
                notice.Expires,
                Alternatives = notice.Alternatives.Select(all =>
                    all.Select(component => new
                    {
                        Name = component.Name.Text,
                        Kind = component.Name.Kind.ToString().ToLowerInvariant(),
                        Subclasses = BuiltInCatalog.SubclassesOf(component.Name.Text),
                        Intervals = component.Range.Intervals.Select(i => new
                        {
                            From = i.From?.ToString(),
                            i.FromInclusive,
                            To = i.To?.ToString(),
                            i.ToInclusive,
                        }),
                    })
                ),
            }),
            JsonSerializerOptions.Web
        );
}
