using System.IO.Compression;
using System.Text.Json;

namespace Notices.Validator;

/// <summary>Reads OSV records from a file, a folder or a zip, one at a time.</summary>
public static class OsvFiles
{
    public const int RecordBytes = 16 << 20;
    public const int MostFiles = 2_000_000;

    /// <summary>Hands each record to a reader, with its place. The element lasts until the reader returns.</summary>
    /// <exception cref="NoticesException">A file cannot be read, is no JSON, or is past a limit; or there is none.</exception>
    public static void ForEach(string path, Action<JsonElement, string> read)
    {
        var count = 0;
        try
        {
            foreach (var (name, content) in Contents(path))
            {
                count++;
                if (count > MostFiles)
                {
                    throw new NoticesException($"{path}: holds more than the limit of {MostFiles} files.");
                }

                ReadFile(name, content, read);
            }
        }
        catch (InvalidDataException e)
        {
            throw new NoticesException($"{path}: cannot be read as a zip: {e.Message}", e);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            throw InputFile.Fault(path, e);
        }

        // An empty download must not pass for "all are covered".
        if (count == 0)
        {
            throw new NoticesException($"{path}: holds no .json file.");
        }
    }

    private static void ReadFile(string name, ReadOnlyMemory<byte> content, Action<JsonElement, string> read)
    {
        try
        {
            // OSV's API answers with a list under "vulns".
            using var json = JsonDocument.Parse(Utf8Text.Decode(content, name).Bytes);
            var root = json.RootElement.Member("vulns") ?? json.RootElement;
            var records = root.ValueKind == JsonValueKind.Array ? root.Items() : [root];
            foreach (var record in records)
            {
                read(record, name);
            }
        }
        catch (JsonException e)
        {
            throw JsonFault.In(name, e);
        }
    }

    private static IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> Contents(string path)
    {
        if (Directory.Exists(path))
        {
            var options = new EnumerationOptions
            {
                RecurseSubdirectories = true,
                IgnoreInaccessible = false,
                AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
            };
            return Directory
                .EnumerateFiles(path, "*.json", options)
                .Order(StringComparer.Ordinal)
                .Select(file => (file, InputFile.Read(file, RecordBytes)));
        }

        return path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? InZip(path) : [(path, InputFile.Read(path, RecordBytes))];
    }

    private static IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> InZip(string path)
    {
        using var zip = new ZipArchive(new BufferedStream(InputFile.Open(path)));
        var records = zip.Entries.Where(entry => entry.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && entry.Name[0] != '.');
        foreach (var entry in records)
        {
            var name = $"{path}: {entry.FullName}";
            using var stream = entry.Open();
            yield return (name, LimitedBuffer.Read(stream, name, RecordBytes, entry.Length));
        }
    }
}
