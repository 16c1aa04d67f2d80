using CsCheck;

namespace Notices.Tests;

/// <summary>The same samples on every run. CsCheck's own seed fixes only the first.</summary>
internal static class Seeded
{
    public static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    public static List<T> Take<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 20_261_221);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }

    public static void Sample<T>(Gen<T> generator, int count, Action<T> check)
    {
        foreach (var sample in Take(generator, count))
        {
            if (Record.Exception(() => check(sample)) is { } failure)
            {
                Assert.Fail($"For {Check.Print(sample)}: {failure}");
            }
        }
    }
}
