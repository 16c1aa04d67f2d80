namespace Notices.Bench;

/// <summary>A project with a large lock file against a bare one, which has the same version in a manifest and no lock file.</summary>
internal static class LockBench
{
    private const int Size = 3_000_000;

    public static void Run(Workbench bench, string feed, string? earlierClient)
    {
        string[] List(string project) => [Workbench.Client, "list", "--feed", feed, "--project", project];

        bench.Write("bare/cdk.json", """{"app": "node app.js"}""");
        bench.Write("bare/package.json", $$$"""{"dependencies": {"aws-cdk-lib": "{{{LockFormat.CdkVersion}}}"}}""");
        Console.WriteLine($"A bare project: {bench.Milliseconds(List("bare")):F1} ms, {bench.PeakMegabytes(List("bare")):F0} MB\n");
        Console.WriteLine("| Lock file of 3 MB | Against a bare project | Peak memory | With 30 MB | Against `--before` |\n|---|---|---|---|---|");
        foreach (var (number, format) in LockFormat.All.Index())
        {
            var project = $"locked-{number}";
            bench.Write($"{project}/cdk.json", $$"""{"app": "{{format.Owner.Command}}"}""");
            bench.Write($"{project}/{format.Owner.ManifestName}", format.Owner.Manifest);

            double MegabytesWith(int size)
            {
                bench.Write($"{project}/{format.FileName}", format.Text(size));
                var report = bench.Run([.. List(project), "--verbose"]);
                if (!report.Contains($"{LockFormat.CdkVersion} ({format.FileName}"))
                {
                    throw new InvalidOperationException($"The version was not read from {format.Name}:\n{report}");
                }

                return bench.PeakMegabytes(List(project));
            }

            var withTenTimes = MegabytesWith(10 * Size);
            var memory = MegabytesWith(Size);
            var change = earlierClient is null ? "" : $"{bench.Ratio(List(project), [earlierClient, .. List(project)[1..]]):F2}x";
            Console.WriteLine(
                $"| {format.Name} | {bench.Ratio(List(project), List("bare")):F2}x | {memory:F0} MB | {withTenTimes:F0} MB | {change} |"
            );
        }
    }
}
