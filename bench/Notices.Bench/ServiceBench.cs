namespace Notices.Bench;

/// <summary>Each server on core 0 and wrk on core 1. The two take turns, so that a slow spell of the machine hits both.</summary>
internal static class ServiceBench
{
    private const string Ours = "http://127.0.0.1:5182";
    private const string Nginx = "http://127.0.0.1:5183";
    private const int Rounds = 5;

    public static void Run(Workbench bench, string feed)
    {
        var service = bench.Serve(
            $"{Ours}/readyz",
            "taskset",
            "-c",
            "0",
            Workbench.Checkout("dist/notices-api"),
            "--urls",
            Ours,
            "--feed",
            feed
        );
        StartNginx(bench);

        string[] gzip = ["--header", "Accept-Encoding: gzip"];
        Wrk.Load(bench, $"{Ours}/notices.json", gzip);
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ => (Own: Wrk.Load(bench, $"{Ours}/notices.json", gzip), Peer: Wrk.Load(bench, $"{Nginx}/notices.json", gzip)))
            .OrderBy(round => round.Own.Rate / round.Peer.Rate)
            .ToList();
        var (own, peer) = rounds[Rounds / 2];

        service.Refresh();
        var ratios = rounds.ConvertAll(round => round.Own.Rate / round.Peer.Rate);
        long SizeOf(string file) => new FileInfo(Path.Combine(bench.Folder, "www", file)).Length;
        Console.WriteLine(
            $"""
            | Route | Requests a second | p99 | Against nginx |
            |---|---|---|---|
            | nginx, `gzip_static` | {peer.Rate:N0} | {peer.P99} | |
            | `/notices.json`, gzip | {own.Rate:N0} | {own.P99} | {ratios[Rounds / 2]:F2}x ({ratios[0]:F2} to {ratios[^1]:F2}) |

            Peak memory of notices-api: {service.PeakWorkingSet64 >> 20} MB
            Bytes of the feed: {SizeOf("notices.json"):N0} plain, {SizeOf("notices.json.gz"):N0} with gzip
            """
        );
    }

    // It serves the very bytes that we do, and is tuned as one would for this job.
    private static void StartNginx(Workbench bench)
    {
        bench.Run("curl", "--silent", "--noproxy", "*", "--create-dirs", "--output", "www/notices.json", $"{Ours}/notices.json");
        bench.Run(
            "curl",
            "--silent",
            "--noproxy",
            "*",
            "--header",
            "Accept-Encoding: gzip",
            "--output",
            "www/notices.json.gz",
            $"{Ours}/notices.json"
        );
        var settings = bench.Write(
            "nginx.conf",
            $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr;
            events { }
            http {
              access_log off; sendfile on; tcp_nopush on; keepalive_requests 100000000; open_file_cache max=10;
              client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
              server { listen {{new Uri(Nginx).Authority}}; root www; gzip_static on; gzip_vary on; expires 60s; }
            }
            """
        );
        bench.Serve($"{Nginx}/notices.json", "taskset", "-c", "0", "nginx", "-p", bench.Folder, "-c", settings);
    }
}
