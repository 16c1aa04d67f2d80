using System.Text.Json.Nodes;

namespace Notices.Admin;

/// <summary>Adds notices to a feed's file, with the smallest diff, and only such as pass the rules. It holds the file's lock.</summary>
internal sealed class FeedEdit : IDisposable
{
    private readonly string path;
    private readonly FeedValidator validator;
    private readonly Surroundings around;
    private readonly IDisposable held;

    public FeedEdit(string path, Catalog catalog, Surroundings around)
    {
        this.path = path;
        this.around = around;
        validator = new FeedValidator(catalog, around.Today);
        held = AtomicFile.Lock(path);
    }

    /// <summary>Writes the notice at the top and shows it. Where it has errors, they are said and returned instead.</summary>
    public List<Diagnostic> Add(JsonObject notice)
    {
        var old = FeedFile.ReadSound(path);
        var edited = JsonListEditor.Insert(LaidOut(old.File.Text.Bytes.Span), "notices", notice, atStart: true);
        var current = FeedDocument.Parse(edited, path);
        var faults = validator.Check(new FeedChanges(old, current), []).Where(fault => !fault.IsInUnchangedNotice).ToList();
        faults.ForEach(fault => around.Say($"{fault.Severity.Word()} {fault.Code}: {fault.Message}"));
        if (faults.FindAll(fault => fault.Severity == Severity.Error) is [_, ..] errors)
        {
            return errors;
        }

        AtomicFile.Write(path, old.File.Text.SaveAlike(edited));
        var added = current.NoticeAt(0)!;
        var audience = string.Join('\n', Audience.Of(added).Select(sentence => $"  {sentence}"));
        around.Print($"{NoticeBlock.Format(added)}\nAdded to {path}, for:\n{audience}");
        return [];
    }

    public void ShowRefused(JsonObject notice) =>
        around.Say($"notices-admin: {path} is unchanged. This is what was given:\n{NoticeForm.Show(notice)}");

    public void Dispose() => held.Dispose();

    // Nobody can review a change to a feed that is one line.
    private static ReadOnlySpan<byte> LaidOut(ReadOnlySpan<byte> feed) =>
        feed.Trim("\r\n "u8).Contains((byte)'\n')
            ? feed
            : System.Text.Encoding.UTF8.GetBytes(NoticeForm.Show(JsonNode.Parse(feed)!) + "\n");
}
