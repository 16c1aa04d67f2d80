using System.Text.RegularExpressions;

namespace Notices.Bench;

/// <summary>Five seconds of load from core 1.</summary>
internal static class Wrk
{
    /// <exception cref="InvalidOperationException">A request failed.</exception>
    public static (double Rate, string P99) Load(Workbench bench, string url, params string[] options)
    {
        var report = Report(bench, url, options);
        if (report.Contains("Non-2xx") || report.Contains("Socket errors"))
        {
            throw new InvalidOperationException($"Some requests failed:\n{report}");
        }

        return (double.Parse(Regex.Match(report, @"Requests/sec:\s+(\S+)").Groups[1].Value), Regex.Match(report, @"99%\s+(\S+)").Groups[1].Value);
    }

    public static string Report(Workbench bench, string url, params string[] options) =>
        bench.Run(["taskset", "-c", "1", "wrk", "--threads=1", "--connections=64", "--duration=5s", "--latency", .. options, url]);
}
