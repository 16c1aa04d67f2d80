namespace Notices;

/// <summary>
/// Stands in for LINQ's <c>Select</c> in the client's projects, since the compiler looks in the enclosing namespace first.
/// After another operator, LINQ's own calls a generic virtual method, for which native code starts a type loader: 8% of a run.
/// </summary>
internal static class PlainSelect
{
    public static IEnumerable<TResult> Select<TSource, TResult>(this IEnumerable<TSource> source, Func<TSource, TResult> selector)
    {
        foreach (var item in source)
        {
            yield return selector(item);
        }
    }
}
