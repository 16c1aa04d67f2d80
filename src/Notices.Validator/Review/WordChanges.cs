using DiffPlex;
using DiffPlex.Chunkers;

namespace Notices.Validator;

/// <summary>Marks what has changed in a text, in Markdown: removed words struck through, added ones underlined.</summary>
internal static class WordChanges
{
    public static string Between(string old, string current)
    {
        var words = new CustomFunctionChunker(text => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var diff = Differ.Instance.CreateDiffs(old, current, ignoreWhiteSpace: false, ignoreCase: false, words);
        var parts = new List<string>();
        void Add(IEnumerable<string> run, string tag)
        {
            var text = Markdown.Text(string.Join(' ', run));
            if (text.Length > 0)
            {
                parts.Add(tag.Length == 0 ? text : $"<{tag}>{text}</{tag}>");
            }
        }

        var done = 0;
        foreach (var block in diff.DiffBlocks)
        {
            Add(diff.PiecesOld.Take(done..block.DeleteStartA), "");
            Add(diff.PiecesOld.Skip(block.DeleteStartA).Take(block.DeleteCountA), "del");
            Add(diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB), "ins");
            done = block.DeleteStartA + block.DeleteCountA;
        }

        Add(diff.PiecesOld.Skip(done), "");
        return string.Join(' ', parts);
    }
}
