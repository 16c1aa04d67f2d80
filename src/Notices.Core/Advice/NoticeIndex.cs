namespace Notices.Core;

/// <summary>
/// Finds notices by the packages and tools that they name. It depends only on the feed, so apps and requests can share one.
/// </summary>
internal sealed class NoticeIndex
{
    private readonly Dictionary<string, List<int>> places = [];

    public NoticeIndex(IReadOnlyList<Notice> notices)
    {
        Notices = notices;
        for (var place = 0; place < notices.Count; place++)
        {
            foreach (var component in notices[place].Components)
            {
                var name = component.Name.Package ?? component.Name.Text;
                if (component.Name.Kind == ComponentKind.Framework)
                {
                    Add(Packages.CdkV1, place);
                    name = Packages.CdkV2;
                }

                Add(name, place);
            }
        }
    }

    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The notices that name any of some packages or tools, in feed order.</summary>
    public List<Notice> About(IEnumerable<string> names)
    {
        List<int> found = [];
        foreach (var name in names)
        {
            if (places.TryGetValue(name, out var own))
            {
                found = found.Count == 0 ? own : [.. found.Union(own).Order()];
            }
        }

        return found.ConvertAll(place => Notices[place]);
    }

    private void Add(string name, int place)
    {
        if (!places.TryGetValue(name, out var own))
        {
            places[name] = [place];
        }
        else if (own[^1] != place)
        {
            own.Add(place);
        }
    }
}
