namespace Notices.Bench;

internal static class ValidateBench
{
    public static void Run(Workbench bench, string feed)
    {
        Console.WriteLine("| Feed | `validate` | Against 1,000 notices | Peak memory |\n|---|---|---|---|");
        var runs = new[]
        {
            (Name: Path.GetFileName(feed), File: feed),
            (Name: "1,000 notices", File: Inputs.Feed(bench, 1000)),
            (Name: "10,000 notices", File: Inputs.Feed(bench, 10_000)),
        }
            .Select(input => (input.Name, Command: new[] { Workbench.Checkout("dist/notices-admin"), "validate", input.File }))
            .Select(run => (run.Name, Time: bench.Milliseconds(run.Command), Memory: bench.PeakMegabytes(run.Command)))
            .ToList();
        runs.ForEach(run => Console.WriteLine($"| {run.Name} | {run.Time:F0} ms | {run.Time / runs[1].Time:F1}x | {run.Memory:F0} MB |"));
    }
}
