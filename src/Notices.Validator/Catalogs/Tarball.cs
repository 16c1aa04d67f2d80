using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;

namespace Notices.Validator;

/// <summary>Reads single files out of an npm tarball, as a stream.</summary>
internal static class Tarball
{
    /// <summary>A JSON file by its path in the package; null where there is none.</summary>
    /// <param name="source">The tarball's name, for messages.</param>
    /// <param name="isPacked">Whether the file itself is compressed too.</param>
    /// <exception cref="NoticesException">The tarball or the file is damaged.</exception>
    public static T? ReadJson<T>(Stream tarball, string source, string name, bool isPacked = false)
        where T : class
    {
        try
        {
            tarball.Position = 0;
            using var reader = new TarReader(new GZipStream(tarball, CompressionMode.Decompress, leaveOpen: true));
            while (reader.GetNextEntry() is { } entry)
            {
                // The top folder is "package" by custom only.
                if (entry.Name.TrimStart('.', '/').Split('/', 2) is [_, var path] && path == name && entry.DataStream is { } data)
                {
                    using var json = isPacked ? new GZipStream(data, CompressionMode.Decompress) : data;
                    return JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web);
                }
            }

            return null;
        }
        catch (Exception e) when (e is InvalidDataException or JsonException or IOException or FormatException)
        {
            throw new NoticesException(Damaged(source, e.Message), e);
        }
    }

    public static string Damaged(string source, string cause) => $"{source}: cannot be read as an npm tarball (.tgz): {cause}";
}
