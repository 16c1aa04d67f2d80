namespace Notices.Client;

/// <summary>A file's new content, not yet written.</summary>
internal sealed record FileEdit(string Path, Utf8Text Original, ReadOnlyMemory<byte> Content)
{
    /// <summary>Writes it in the encoding that it had, unless nothing changed.</summary>
    public void Save()
    {
        if (!Content.Span.SequenceEqual(Original.Bytes.Span))
        {
            AtomicFile.Write(Path, Original.SaveAlike(Content.Span));
        }
    }
}
