using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Time.Testing;
using Notices.Client;

namespace Notices.Tests;

/// <summary>A home and a project of a test's own, under a path with a space and an accent, cut off from the network.</summary>
public abstract class Sandbox : IDisposable
{
    private readonly List<IDisposable> owned = [];

    protected Sandbox()
    {
        Directory.CreateDirectory(Folder);
        Variables = new()
        {
            ["PATH"] = Environment.GetEnvironmentVariable("PATH"),
            ["SystemRoot"] = Environment.GetEnvironmentVariable("SystemRoot"),
            ["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")),
            ["HOME"] = At("../home"),
            ["USERPROFILE"] = At("../home"),
            ["NOTICES_HOME"] = At("../state"),
            ["AWS_EC2_METADATA_DISABLED"] = "true",

            // A request for anything but loopback meets a closed port.
            ["HTTPS_PROXY"] = "http://127.0.0.1:1",
            ["HTTP_PROXY"] = "http://127.0.0.1:1",
            ["NO_PROXY"] = "127.0.0.1,localhost",
        };
    }

    internal string Top { get; } = Directory.CreateTempSubdirectory("notices-test-").FullName;

    /// <summary>The working folder.</summary>
    internal string Folder => Path.Combine(Top, "my café");

    internal Dictionary<string, string?> Variables { get; }

    /// <summary>How long a program may take.</summary>
    internal TimeSpan Patience { get; set; } = RunningProgram.UsualPatience;

    /// <summary>The clock of code that runs inside the test.</summary>
    internal FakeTimeProvider Time { get; } = new(DateTimeOffset.UtcNow);

    internal NoticesOptions Options => new() { Environment = new UserEnvironment(Folder, Variables.GetValueOrDefault, Time) };

    public void Dispose()
    {
        owned.AsEnumerable().Reverse().ToList().ForEach(thing => thing.Dispose());
        Directory.Delete(Top, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal T Own<T>(T thing)
        where T : IDisposable
    {
        lock (owned)
        {
            owned.Add(thing);
        }

        return thing;
    }

    internal string At(string path) => Path.GetFullPath(path, Folder);

    internal string Text(string path) => File.ReadAllText(At(path));

    internal string Write(string path, string content) => Write(path, System.Text.Encoding.UTF8.GetBytes(content));

    internal string Write(string path, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(path))!);
        File.WriteAllBytes(At(path), content);
        return At(path);
    }

    /// <summary>Writes a shell script that can be started. Skips the test on Windows.</summary>
    internal string Script(string path, string body)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs a POSIX shell.");

        // Copied by another process: a file that this one had open for writing could be busy in a parallel test's fork.
        using var install = Process.Start("install", ["-m", "755", Write(path + ".source", $"#!/bin/sh\n{body}\n"), At(path)]);
        install.WaitForExit();
        return At(path);
    }

    internal void PutOnPath(string folder) => Variables["PATH"] = At(folder) + Path.PathSeparator + Variables["PATH"];

    /// <summary>Makes the working folder a CDK project with a package installed, which reads this feed.</summary>
    internal void CdkProject(string installed, params JsonNode?[] notices)
    {
        // Older than any tree that the test writes, which would otherwise look as if it had come with the checkout.
        File.SetLastWriteTimeUtc(Write("cdk.json", """{"app": "node app.js"}"""), DateTime.UtcNow.AddMinutes(-1));
        Write("node_modules/aws-cdk-lib/package.json", $$"""{"version": "{{installed}}"}""");
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(notices));
    }

    internal RunningProgram Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder };
        start.Environment.Clear();
        foreach (var (name, value) in Variables.Where(variable => variable.Value is not null))
        {
            start.Environment[name] = value;
        }

        return Own(new RunningProgram(start) { Patience = Patience });
    }

    internal Task<Outcome> Run(string program, params string[] arguments)
    {
        var running = Start(program, arguments);
        running.Process.StandardInput.Close();
        return running.Finish();
    }

    internal Task<Outcome> Cli(params string[] arguments) => Run(Checkout.Client, arguments);

    internal Task<Outcome> Admin(params string[] arguments) => Run(Checkout.Admin, arguments);

    internal async Task<List<long>> Listed(params string[] arguments) =>
        (await Cli(["list", "--format", "json", .. arguments])).Expect(0).Numbers;

    /// <summary>Starts notices-api on a free port.</summary>
    internal async Task<(RunningProgram Program, HttpClient Http)> Serve(params string[] arguments)
    {
        var program = Start(Checkout.Service, ["--urls", "http://127.0.0.1:0", .. arguments]);
        var address = await program.WaitFor(@"http://127\.0\.0\.1:\d+(?=/notices.json)");
        return (
            program,
            Own(new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = new Uri(address) })
        );
    }
}
