using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Notices.Pack;

/// <summary>A Python wheel whose one script is the native program itself, so that no interpreter starts.</summary>
internal static class Wheel
{
    private const int RegularFile = 0x8000;

    public static void Write(NativeProgram program, DirectoryInfo folder)
    {
        var stem = $"{Release.Name("pypi").Replace('-', '_')}-{Release.Version}";
        var tag = $"py3-none-{PlatformTag(program)}";
        List<PackageFile> files =
        [
            new($"{stem}.data/scripts/{program.Platform.ProgramName}", program.Bytes, IsProgram: true),
            new($"{stem}.dist-info/licenses/LICENSE", Release.Read("LICENSE")),
            PackageFile.OfText($"{stem}.dist-info/METADATA", Metadata()),
            PackageFile.OfText(
                $"{stem}.dist-info/WHEEL",
                $"Wheel-Version: 1.0\nGenerator: notices-pack\nRoot-Is-Purelib: false\nTag: {tag}\n"
            ),
        ];
        var record = $"{stem}.dist-info/RECORD";
        files.Add(PackageFile.OfText(record, string.Concat(files.Select(RecordLine)) + $"{record},,\n"));

        using var archive = new ZipArchive(File.Create(Path.Combine(folder.FullName, $"{stem}-{tag}.whl")), ZipArchiveMode.Create);
        foreach (var file in files)
        {
            var entry = archive.CreateEntry(file.Path);
            entry.LastWriteTime = Release.FileTime;
            entry.ExternalAttributes = (RegularFile | (int)file.Mode) << 16;
            using var content = entry.Open();
            content.Write(file.Content);
        }
    }

    private static string PlatformTag(NativeProgram program) =>
        program.Glibc is { } glibc ? $"manylinux_{glibc.Major}_{glibc.Minor}_{program.Platform.WheelTag}" : program.Platform.WheelTag;

    private static string RecordLine(PackageFile file) =>
        $"{file.Path},sha256={Base64Url.EncodeToString(SHA256.HashData(file.Content))},{file.Content.Length}\n";

    private static string Metadata()
    {
        List<string> headers =
        [
            "Metadata-Version: 2.4",
            $"Name: {Release.Name("pypi")}",
            $"Version: {Release.Version}",
            $"Summary: {Release.ReadJson("npm/package.json")["description"]}",
            "License-Expression: Apache-2.0",
            "License-File: LICENSE",
            "Description-Content-Type: text/markdown",
        ];
        if (Release.Repository is { } address)
        {
            headers.Add($"Project-URL: Source, {address}");
        }

        return $"{string.Join('\n', headers)}\n\n{File.ReadAllText(Release.PathOf("README.md"))}";
    }
}
