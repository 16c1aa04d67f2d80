using Microsoft.AspNetCore.Http.HttpResults;

namespace Notices.Api;

internal static class LookupRoutes
{
    public static void MapLookup(this IEndpointRouteBuilder api)
    {
        api.MapGet("/notices", List).WithName("listNotices").WithSummary("The live notices, newest first.");
        api.MapGet("/notices/{issueNumber}", OfIssue)
            .WithName("getNotices")
            .WithSummary("The notices of one issue, expired ones included.")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static NoticePage List([AsParameters] NoticeQuery query, LiveFeed feed, HttpRequest request)
    {
        var snapshot = feed.Snapshot;
        var (page, size) = query.Paging();
        var found = snapshot.NewestFirst.Where(query.Filter()).ToList();
        var next = QueryString
            .Create(request.Query.Where(part => !part.Key.Equals("page", StringComparison.OrdinalIgnoreCase)))
            .Add("page", $"{page + 1}");
        return new NoticePage(
            found.Skip((page - 1) * size).Take(size).Select(notice => NoticeResource.Of(notice, snapshot.LoadedAt)),
            found.Count,
            page,
            size,
            found.Count > page * size ? next.Value : null,
            [.. request.Query.Keys.Where(name => !NoticeQuery.Knows(name))]
        );
    }

    private static Results<Ok<IssueNotices>, ProblemHttpResult> OfIssue(string issueNumber, LiveFeed feed)
    {
        var snapshot = feed.Snapshot;
        var id = FieldException.Guard(nameof(issueNumber), () => TypedId.Parse(issueNumber));
        var found = snapshot.Feed.Notices.Where(id.Names).Select(notice => NoticeResource.Of(notice, snapshot.LoadedAt)).ToList();
        if (found.Count == 0)
        {
            return TypedResults.Problem(statusCode: StatusCodes.Status404NotFound, detail: $"There is no notice {id}.");
        }

        return TypedResults.Ok(new IssueNotices(found));
    }
}
