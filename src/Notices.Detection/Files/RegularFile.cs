using System.Runtime.InteropServices;
using System.Text;

namespace Notices.Detection;

/// <summary>Opens files that the search came upon, and refuses pipes and devices, which could keep a reader waiting for ever.</summary>
internal static class RegularFile
{
    /// <exception cref="NoticesException">It is no regular file, or cannot be opened.</exception>
    public static FileStream Open(string path) => InputFile.Open(Checked(path));

    /// <inheritdoc cref="Open"/>
    public static ReadOnlyMemory<byte> Read(string path, int limit) => InputFile.Read(Checked(path), limit);

    private static string Checked(string path)
    {
        const int KindBits = 0xF000;
        const int FileKind = 0x8000;
        const int FolderKind = 0x4000;

        // A missing path or a folder passes here, since opening it gives the better message.
        var status = new int[64];
        var isKnown = !OperatingSystem.IsWindows() && Stat(Encoding.UTF8.GetBytes(path + '\0'), status) == 0;
        var isSpecial = isKnown && (status[1] & KindBits) is not (FileKind or FolderKind);
        return isSpecial ? throw new NoticesException($"{path}: this is a pipe or a device, not a file.") : path;
    }

    // .NET has no method that tells a file's kind. Its own wrapper of stat(2) has one layout on every Unix, with the mode second.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
