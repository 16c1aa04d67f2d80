using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Notices.Admin;

/// <summary>Reads a feed as a commit of its repository has it.</summary>
internal static class GitRevision
{
    /// <summary>Null where the commit has no such file.</summary>
    /// <exception cref="NoticesException">The revision is none.</exception>
    public static ReadOnlyMemory<byte>? Read(string revision, string feed)
    {
        var file = new FileInfo(feed);
        var folder = file.DirectoryName!;
        var commit = CommitOf(revision, folder);
        if (Git(folder, "rev-parse", "--verify", "--quiet", $"{commit}:./{file.Name}") is not { ExitCode: 0 } blob)
        {
            return null;
        }

        var content = Git(folder, "cat-file", "blob", blob.Text);
        return content.ExitCode == 0
            ? content.Output
            : throw new NoticesException($"git cannot read {feed} at {revision}: {content.Error}");
    }

    private static string CommitOf(string revision, string folder)
    {
        var notAFile = Directory.Exists(revision) ? $"{revision}: this is a folder, not a file" : $"{revision}: no such file";

        // git would take the first for an option, and the second for "all but".
        if (revision is "" or ['-' or '^', ..])
        {
            throw new NoticesException($"{notAFile}, and no git revision is written so.");
        }

        var found = Git(folder, "rev-parse", "--verify", "--quiet", $"{revision}^{{commit}}");
        return found switch
        {
            { ExitCode: 0 } => found.Text,
            { Error: "" } => throw new NoticesException($"{notAFile}, and git knows no such revision. A shallow clone may lack it."),
            _ => throw new NoticesException($"{notAFile}, and git cannot look it up as a revision: {found.Error}"),
        };
    }

    private static Reply Git(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var git = Process.Start(start)!;
            var error = git.StandardError.ReadToEndAsync();
            var output = LimitedBuffer.Read(git.StandardOutput.BaseStream, "The feed at that revision", Limits.FeedBytes, expected: 0);
            git.WaitForExit();
            return new Reply(git.ExitCode, output, error.Result.Split('\n')[0].Trim());
        }
        catch (Win32Exception)
        {
            return new Reply(1, default, "it is not installed, or cannot be started.");
        }
    }

    private sealed record Reply(int ExitCode, ReadOnlyMemory<byte> Output, string Error)
    {
        public string Text => Encoding.UTF8.GetString(Output.Span).Trim();
    }
}
