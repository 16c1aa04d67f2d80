using System.Runtime.InteropServices;
using System.Text;

namespace Notices.Cli;

/// <summary>
/// Runs a command as a shell would. <see cref="System.Diagnostics.Process"/> would search the working folder for it,
/// leave SIGPIPE ignored in it, reset the terminal after it, and hide that a signal ended it.
/// </summary>
internal static class PosixProcess
{
    private static readonly string[] ThroughShell = ["/bin/sh", "-c", "\"$@\"", "sh"];

    /// <param name="afterwards">
    /// Runs after the command, unless a signal ended it or asked it to end. If a signal comes while this runs, we exit with the command's
    /// code.
    /// </param>
    public static int Run(string[] command, Terminal terminal, Action afterwards)
    {
        using var signals = new SignalRelay();
        var arguments = RawArguments(command);
        var error = signals.Start(() => Spawn(arguments));

        if (error == Libc.NotAnExecutableFormat)
        {
            // A script without a "#!" line is for the shell.
            error = signals.Start(() => Spawn([.. ThroughShell.Select(Encoding.UTF8.GetBytes), .. arguments]));
        }

        if (error == Libc.NoSuchFile)
        {
            terminal.Say($"{command[0]}: command not found.");
            return ExitCode.CommandNotFound;
        }

        if (error != 0)
        {
            terminal.Say($"{command[0]}: {Marshal.GetPInvokeErrorMessage(error)}.");
            return ExitCode.CommandNotExecutable;
        }

        var status = WaitFor(signals.Process, command[0]);
        var signal = status & 0x7f;
        var code = (status >> 8) & 0xff;
        var interrupted = signals.Ended(signal == 0 ? code : ExitCode.SignalBase + signal);
        if (signal != 0)
        {
            return DieOf(signal);
        }

        if (!interrupted)
        {
            afterwards();
        }

        return code;
    }

    private static int WaitFor(int process, string name)
    {
        int status;
        while (Libc.Wait(process, out status, 0) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Libc.Interrupted)
            {
                throw new NoticesException($"the result of {name} was lost: {Marshal.GetLastPInvokeErrorMessage()}.");
            }
        }

        return status;
    }

    private static (int Error, int Process) Spawn(List<byte[]> arguments)
    {
        // posix_spawnattr_t is opaque, so this reserves more than enough: glibc needs 336 bytes, and macOS a pointer.
        Span<long> attributes = stackalloc long[128];
        Span<long> signals = stackalloc long[16];
        signals[0] = 1L << (Libc.SignalPipe - 1);
        _ = Libc.InitAttributes(attributes);
        _ = Libc.SetDefaultSignals(attributes, signals);
        _ = Libc.SetFlags(attributes, Libc.SpawnSetsDefaultSignals);

        nint[] pointers = [.. arguments.Select(ToNative), 0];
        var error = Libc.Spawn(out var process, pointers[0], 0, attributes, pointers, Libc.Variables());
        return (error, process);
    }

    private static nint ToNative(byte[] argument)
    {
        byte[] terminated = [.. argument, 0];
        var copy = Marshal.AllocHGlobal(terminated.Length);
        Marshal.Copy(terminated, 0, copy, terminated.Length);
        return copy;
    }

    // .NET decodes arguments as UTF-8, which damages a file name that is not. Linux still has the bytes.
    private static List<byte[]> RawArguments(string[] command)
    {
        const string Original = "/proc/self/cmdline";
        var mayBeDamaged = command.Any(argument => argument.Contains('\uFFFD'));
        if (!mayBeDamaged || !File.Exists(Original))
        {
            return [.. command.Select(Encoding.UTF8.GetBytes)];
        }

        // Latin-1 keeps every byte. Each argument ends in a zero, so the last piece is empty.
        var pieces = Encoding.Latin1.GetString(File.ReadAllBytes(Original)).Split('\0');
        var wrapped = pieces[^(command.Length + 1)..^1];
        return [.. wrapped.Select(Encoding.Latin1.GetBytes)];
    }

    // A shell leaves a loop on Ctrl-C only if the command died of it, so we die of the same signal, without a core file.
    private static int DieOf(int signal)
    {
        _ = Libc.SetLimit(Libc.CoreFileLimit, [0, 0]);
        Libc.SetHandler(signal, 0);
        _ = Libc.Kill(Environment.ProcessId, signal);
        return ExitCode.SignalBase + signal;
    }
}
