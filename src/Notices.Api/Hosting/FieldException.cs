namespace Notices.Api;

/// <summary>One field of a request is wrong. The answer is a 400 that names it.</summary>
internal sealed class FieldException(string field, string message) : Exception(message)
{
    /// <summary>Runs a parser, and lays its complaint to a field.</summary>
    public static T Guard<T>(string field, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (NoticesException e)
        {
            throw new FieldException(field, e.Message);
        }
    }

    /// <summary>The endpoint filter that turns this exception into its answer.</summary>
    public static async ValueTask<object?> AnswerAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (FieldException e)
        {
            return e.ToProblem();
        }
    }

    private IResult ToProblem() =>
        Results.ValidationProblem(
            new Dictionary<string, string[]> { [field] = [Message] },
            detail: $"{field}: {Message}",
            title: "The request has a wrong field."
        );
}
