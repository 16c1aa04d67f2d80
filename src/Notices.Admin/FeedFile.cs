using System.CommandLine;

namespace Notices.Admin;

/// <summary>A feed fails the schema, and the command needs one that passes.</summary>
internal sealed class BrokenFeedException(FeedDocument document) : Exception
{
    public FeedDocument Document => document;
}

/// <summary>The <c>FEED</c> argument, and the reading of it.</summary>
internal static class FeedFile
{
    public const string Usual = "data/notices.json";

    public static Argument<string> Argument() => new("FEED") { Description = "The feed.", DefaultValueFactory = _ => Usual };

    public static FeedDocument Read(string path) => FeedDocument.Parse(InputFile.Read(path, Limits.FeedBytes), path);

    /// <exception cref="BrokenFeedException">It fails the schema.</exception>
    public static FeedDocument ReadSound(string path) =>
        Read(path) is var document && document.Faults is [] ? document : throw new BrokenFeedException(document);

    /// <summary>The feed before a change. One that is not JSON counts as empty, so that the change which mends it can pass.</summary>
    public static FeedDocument ReadBase(string path, Surroundings around)
    {
        var document = Read(path);
        if (document.Root is null)
        {
            around.Say($"notices-admin: {path} is empty or not JSON, so every notice counts as new.");
        }

        return document;
    }
}
