using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Tests;

internal sealed record Outcome(int Code, string Out, string Error)
{
    public JsonNode Json => Out.StartsWith('{') ? JsonNode.Parse(Out)! : throw new InvalidOperationException($"No JSON in {this}");

    public List<long> Numbers => Samples.Numbers(Json);

    public override string ToString() => $"exit {Code}\n{Out}\n{Error}";

    public Outcome Expect(int code)
    {
        Assert.True(Code == code, $"Wanted exit {code}: {this}");
        return this;
    }

    /// <summary>Exit 2, nothing on stdout, and one line that says all of these.</summary>
    public void ExpectRefusal(params string[] words)
    {
        Assert.Equal("", Expect(2).Out);
        var line = Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.All(words, word => Assert.Contains(word, line));
    }
}

/// <summary>A started process. Disposing of it ends it and what it started.</summary>
internal sealed class RunningProgram : IDisposable
{
    public static readonly TimeSpan UsualPatience = TimeSpan.FromMinutes(1);

    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task reading;

    public RunningProgram(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        Process = Process.Start(start)!;
        reading = Task.WhenAll(Collect(Process.StandardOutput, output), Collect(Process.StandardError, error));
    }

    public Process Process { get; }

    public string Printed => Text(output) + Text(error);

    /// <summary>How long it may take to print something, or to end.</summary>
    public TimeSpan Patience { get; init; } = UsualPatience;

    /// <summary>Waits until the program has printed a match, and returns it.</summary>
    public async Task<string> WaitFor(string pattern)
    {
        await WaitUntil(() => reading.IsCompleted || Regex.IsMatch(Printed, pattern), $"print {pattern}");
        Assert.Matches(pattern, Printed);
        return Regex.Match(Printed, pattern).Value;
    }

    public async Task<Outcome> Finish()
    {
        var ended = Task.WhenAll(Process.WaitForExitAsync(), reading);
        try
        {
            await ended.WaitAsync(Patience);
        }
        catch (TimeoutException)
        {
            GiveUp("end and close its output");
        }

        return new Outcome(Process.ExitCode, Text(output), Text(error));
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }

    private async Task WaitUntil(Func<bool> condition, string awaited)
    {
        var started = Stopwatch.StartNew();
        while (!condition())
        {
            if (started.Elapsed > Patience)
            {
                GiveUp(awaited);
            }

            await Task.Delay(50);
        }
    }

    private void GiveUp(string awaited)
    {
        var command = string.Join(' ', Process.StartInfo.ArgumentList.Prepend(Process.StartInfo.FileName));
        Assert.Fail($"Waited {Patience} in vain for \"{command}\" to {awaited}. It has printed:\n{Printed}");
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task Collect(StreamReader from, StringBuilder to)
    {
        var buffer = new char[8192];
        while (await from.ReadAsync(buffer) is > 0 and var count)
        {
            lock (to)
            {
                to.Append(buffer, 0, count);
            }
        }
    }
}
