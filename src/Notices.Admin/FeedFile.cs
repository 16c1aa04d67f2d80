using System.CommandLine;

namespace Notices.Admin;

/// <summary>A feed has faults that the command cannot go on with.</summary>
/// <param name="problem">What is wrong with the file, after its name.</param>
internal sealed class BrokenFeedException(SourceFile file, IReadOnlyList<Diagnostic> faults, string problem)
    : Exception($"{file.Name} {problem}, so nothing was done.")
{
    public string Details => DiagnosticText.Render(faults, file);
}

/// <summary>The <c>FEED</c> argument, and the reading of it.</summary>
internal static class FeedFile
{
    public const string Usual = "data/notices.json";

    public static Argument<string> Argument() => new("FEED") { Description = "The feed.", DefaultValueFactory = _ => Usual };

    public static FeedDocument Read(string path)
    {
        if (path == Usual && !File.Exists(path))
        {
            throw new NoticesException(
                $"{path}: no such file. Name the feed, or start one with: notices-admin init --repository OWNER/NAME"
            );
        }

        return FeedDocument.Parse(InputFile.Read(path, Limits.FeedBytes), path);
    }

    /// <exception cref="BrokenFeedException">It fails the schema.</exception>
    public static FeedDocument ReadSound(string path)
    {
        var document = Read(path);
        return document.Faults is [] ? document : throw new BrokenFeedException(document.File, document.Faults, "fails the schema");
    }

    /// <summary>The last guard, for a change that no pull request has checked.</summary>
    /// <exception cref="BrokenFeedException">A notice that is not live yet would harm its readers.</exception>
    public static void RefuseHarm(FeedDocument document, ReadOnlyMemory<byte>? live, DateOnly today)
    {
        if (ReaderHarm.In(document, Parsed(live), today) is { Count: > 0 } faults)
        {
            throw new BrokenFeedException(document.File, faults, "has a new or changed notice that would harm its readers");
        }
    }

    /// <summary>The feed before a change. One that is not JSON counts as empty, so that the change which mends it can pass.</summary>
    /// <param name="old">A file, or else a git revision of the feed.</param>
    public static FeedDocument ReadBase(string old, string feed, Surroundings around)
    {
        var document = File.Exists(old) ? Read(old) : ReadRevision(old, feed, around);
        if (document.Root is null)
        {
            around.Say($"notices-admin: {document.File.Name} is empty or not JSON, so every notice counts as new.");
        }

        return document;
    }

    private static FeedDocument ReadRevision(string revision, string feed, Surroundings around)
    {
        var content = GitRevision.Read(revision, feed);
        if (content is null)
        {
            around.Say($"notices-admin: {revision} does not have {feed}, so every notice counts as new.");
        }

        return FeedDocument.Parse(content ?? """{"notices": []}"""u8.ToArray(), $"{feed} at {revision}");
    }

    private static FeedDocument? Parsed(ReadOnlyMemory<byte>? content)
    {
        try
        {
            return content is { } bytes ? FeedDocument.Parse(bytes, "") : null;
        }
        catch (NoticesException)
        {
            return null;
        }
    }
}
