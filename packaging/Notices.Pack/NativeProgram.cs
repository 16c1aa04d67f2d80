using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Pack;

/// <param name="Glibc">The oldest glibc that it runs on; null outside Linux.</param>
internal sealed partial record NativeProgram(Platform Platform, byte[] Bytes, Version? Glibc)
{
    public static NativeProgram Read(FileInfo file, Platform platform)
    {
        var bytes = File.ReadAllBytes(file.FullName);
        if (!platform.IsLinux)
        {
            return new NativeProgram(platform, bytes, null);
        }

        // The linker names each glibc release whose symbols the program uses.
        var releases = GlibcRelease().Matches(Encoding.Latin1.GetString(bytes)).Select(found => Version.Parse(found.Groups[1].Value));
        var newest = releases.Max() ?? throw new InvalidDataException($"{file} is not linked against glibc.");
        return new NativeProgram(platform, bytes, newest);
    }

    [GeneratedRegex(@"\0GLIBC_(2\.[0-9]+)")]
    private static partial Regex GlibcRelease();
}
