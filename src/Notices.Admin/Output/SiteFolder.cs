using System.Security.Cryptography;
using System.Text;
using Notices.Site;

namespace Notices.Admin;

/// <summary>A folder that holds the site, perhaps among other files. A list of checksums says which files are ours.</summary>
internal sealed class SiteFolder(string folder)
{
    private const string ListName = ".notices-site";
    private const int Limit = 1 << 30;

    /// <exception cref="NoticesException">Someone else's file is in the way, or one cannot be written.</exception>
    public (int Written, int Removed) Update(IReadOnlyList<SiteFile> files)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new NoticesException($"--out takes a folder, and \"{folder}\" is none.");
        }

        var owned = ReadList();
        var wanted = files.ToDictionary(file => file.Path, file => Checksum(file.Render()));
        var changed = files.Where(file => ChecksumAt(file.Path) != wanted[file.Path]).ToList();
        if (changed.Find(file => Path.Exists(At(file.Path)) && !owned.ContainsKey(file.Path)) is { } foreign)
        {
            throw new NoticesException(
                $"{At(foreign.Path)} was not written by this command, so nothing was done. Move it, or choose another folder."
            );
        }

        // Listed before they are written, so that the run after an interrupted one knows them.
        var stale = owned.Where(file => !wanted.ContainsKey(file.Key) && ChecksumAt(file.Key) == file.Value).ToList();
        WriteList(wanted.Concat(stale));
        changed.ForEach(file => AtomicFile.Write(At(file.Path), file.Render(), durable: false));
        stale.ForEach(file => Remove(At(file.Key)));
        WriteList(wanted);
        return (changed.Count, stale.Count);
    }

    private static string Checksum(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private static bool StaysInside(string path) => !Path.IsPathRooted(path) && !path.Contains("..", StringComparison.Ordinal);

    private static void Remove(string path)
    {
        try
        {
            File.Delete(path);
            if (Path.GetDirectoryName(path) is { } parent && !Directory.EnumerateFileSystemEntries(parent).Any())
            {
                Directory.Delete(parent);
            }
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            throw InputFile.Fault(path, e);
        }
    }

    private string At(string path) => Path.Combine(folder, path);

    private string? ChecksumAt(string path) => File.Exists(At(path)) ? Checksum(InputFile.Read(At(path), Limit).Span) : null;

    private Dictionary<string, string> ReadList()
    {
        var checksums = new Dictionary<string, string>();
        var list = At(ListName);
        if (!File.Exists(list))
        {
            return checksums;
        }

        var text = Utf8Text.Decode(InputFile.Read(list, Limit), list).ToString();
        foreach (var line in text.Split('\n'))
        {
            if (line.TrimEnd().Split("  ", 2) is [var checksum, var path] && StaysInside(path))
            {
                checksums.TryAdd(path, checksum);
            }
        }

        return checksums;
    }

    private void WriteList(IEnumerable<KeyValuePair<string, string>> files)
    {
        var list = Encoding.UTF8.GetBytes(string.Concat(files.Select(file => $"{file.Value}  {file.Key}\n")));
        if (ChecksumAt(ListName) != Checksum(list))
        {
            AtomicFile.Write(At(ListName), list);
        }
    }
}
