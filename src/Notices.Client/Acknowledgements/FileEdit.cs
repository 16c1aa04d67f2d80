namespace Notices.Client;

/// <summary>A file's new content, not yet written.</summary>
internal sealed record FileEdit(string Path, Utf8Text Original, ReadOnlyMemory<byte> Content)
{
    /// <summary>Writes it in the encoding that it had, unless nothing changed.</summary>
    /// <param name="dated">The last-write time to give the file. If null, now.</param>
    public void Save(DateTime? dated = null)
    {
        if (!Content.Span.SequenceEqual(Original.Bytes.Span))
        {
            AtomicFile.Write(Path, Original.SaveAlike(Content.Span), dated: dated);
        }
    }
}
