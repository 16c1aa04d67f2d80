using System.Runtime.InteropServices;
using System.Text;

namespace Notices.Cli;

/// <summary>The C library of Linux and macOS. The constants here are the same on both.</summary>
internal static unsafe partial class Libc
{
    public const int NoSuchFile = 2;
    public const int Interrupted = 4;
    public const int NotAnExecutableFormat = 8;
    public const int SignalHangUp = 1;
    public const int SignalInterrupt = 2;
    public const int SignalQuit = 3;
    public const int SignalPipe = 13;
    public const int SignalAlarm = 14;
    public const int SignalTerminate = 15;
    public const short SpawnSetsDefaultSignals = 4;
    public const int CoreFileLimit = 4;

    private const int BrokenPipe = 32;
    private const int StandardError = 2;
    private const string Library = "libc";

    public static int SignalChild => OperatingSystem.IsLinux() ? 17 : 20;

    public static int SignalUser1 => OperatingSystem.IsLinux() ? 10 : 30;

    public static int SignalUser2 => OperatingSystem.IsLinux() ? 12 : 31;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Writes text to a descriptor, and gives up quietly when its reader has gone.</summary>
    /// <exception cref="NoticesException">Standard output cannot take the text, as on a full disk.</exception>
    public static void WriteAll(int descriptor, string text)
    {
        var rest = Encoding.UTF8.GetBytes(text).AsSpan();
        while (!rest.IsEmpty)
        {
            var written = Write(descriptor, rest, rest.Length);
            var error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                rest = rest[(int)written..];
            }
            else if (error == Interrupted || error == WouldBlock)
            {
                // Node leaves the pipes that it has used non-blocking, so a full pipe means: wait, and try again.
                Thread.Sleep(1);
            }
            else if (descriptor == StandardError || error == BrokenPipe)
            {
                return;
            }
            else
            {
                throw new NoticesException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}.");
            }
        }
    }

    [LibraryImport(Library, EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);

    [LibraryImport(Library, EntryPoint = "tcgetpgrp")]
    public static partial int ForegroundGroup(int descriptor);

    [LibraryImport(Library, EntryPoint = "getpgrp")]
    public static partial int OwnGroup();

    [LibraryImport(Library, EntryPoint = "posix_spawnp")]
    public static partial int Spawn(
        out int process,
        nint file,
        nint fileActions,
        Span<long> attributes,
        ReadOnlySpan<nint> arguments,
        nint environment
    );

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial int InitAttributes(Span<long> attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial int SetFlags(Span<long> attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial int SetDefaultSignals(Span<long> attributes, ReadOnlySpan<long> signals);

    [LibraryImport(Library, EntryPoint = "waitpid", SetLastError = true)]
    public static partial int Wait(int process, out int status, int options);

    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    [LibraryImport(Library, EntryPoint = "signal")]
    public static partial nint SetHandler(int signal, nint handler);

    [LibraryImport(Library, EntryPoint = "setrlimit")]
    public static partial int SetLimit(int resource, ReadOnlySpan<long> softAndHard);

    [LibraryImport(Library, EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetVariable(string name, string value, int overwrite);

    /// <summary>Returns the C library's <c>environ</c>, so that a child gets the variables byte for byte.</summary>
    public static nint Variables() =>
        OperatingSystem.IsMacOS() ? *MacVariables() : *(nint*)NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "environ");

    [LibraryImport(Library, EntryPoint = "_NSGetEnviron")]
    private static partial nint* MacVariables();

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);
}
