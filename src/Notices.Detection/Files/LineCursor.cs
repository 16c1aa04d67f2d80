namespace Notices.Detection;

/// <summary>
/// Walks the lines of a lock file through one fixed buffer. Tools write those files with one field on a line, and nearly all lines are
/// about other packages. A parser of their format would take several times as long as the client's whole run.
/// </summary>
internal sealed class LineCursor(Stream stream, string path, int bufferSize)
{
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(bufferSize);
    private int position;
    private int length;
    private long linesBefore;
    private bool isAfterCarriageReturn;

    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static T Read<T>(string path, Func<LineCursor, T> read) =>
        StreamedFile.Read(path, (stream, size) => read(new LineCursor(stream, path, size)));

    /// <summary>The next line that is not empty, cut to the buffer's size. The span lasts until the cursor moves.</summary>
    /// <exception cref="NoticesException">The line marks a merge conflict.</exception>
    public bool Next(out ReadOnlySpan<byte> line)
    {
        while (NextAsItIs(out line))
        {
            if (!line.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The next line, even if it is empty.</summary>
    /// <exception cref="NoticesException">The line marks a merge conflict.</exception>
    public bool NextAsItIs(out ReadOnlySpan<byte> line)
    {
        if (isAfterCarriageReturn)
        {
            SkipLineFeed();
        }

        var end = buffer.AsSpan(position..length).IndexOfAny((byte)'\n', (byte)'\r');
        if (end < 0)
        {
            Refill();
            end = buffer.AsSpan(position..length).IndexOfAny((byte)'\n', (byte)'\r');
        }

        line = buffer.AsSpan(position, end < 0 ? length - position : end);
        if (MergeConflict.IsMarker(line))
        {
            throw MergeConflict.At(path, linesBefore + buffer.AsSpan(0, position).Count((byte)'\n') + 1);
        }

        if (end < 0)
        {
            position = length;
            return !line.IsEmpty;
        }

        isAfterCarriageReturn = buffer[position + end] == '\r';
        position += end + 1;
        return true;
    }

    private void SkipLineFeed()
    {
        isAfterCarriageReturn = false;
        if (position == length)
        {
            Refill();
        }

        if (position < length && buffer[position] == '\n')
        {
            position++;
        }
    }

    private void Refill()
    {
        linesBefore += buffer.AsSpan(0, position).Count((byte)'\n');
        buffer.AsSpan(position..length).CopyTo(buffer);
        length -= position;
        position = 0;
        length += stream.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
    }
}
