using System.Runtime.InteropServices;

namespace Notices.Cli;

/// <summary>Hands the signals that are meant for a wrapped command on to it, and lets it decide what they mean.</summary>
internal sealed class SignalRelay : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<PosixSignalRegistration> registrations;
    private readonly List<int> early = [];
    private bool askedToEnd;
    private int? exitCode;

    public SignalRelay()
    {
        // With SIGCHLD ignored, as a parent may leave it, the system would throw the command's result away.
        Libc.SetHandler(OperatingSystem.IsLinux() ? 17 : 20, 0);

        // Hang-up, interrupt, quit and terminate; then alarm and the two for users.
        int[] others = OperatingSystem.IsLinux() ? [14, 10, 12] : [14, 30, 31];
        registrations =
        [
            .. ((int[])[1, Libc.SignalInterrupt, Libc.SignalQuit, 15]).Select(s => Register(s, ends: true)),
            .. others.Select(s => Register(s, ends: false)),
        ];
    }

    public int Process { get; private set; }

    /// <summary>Starts the command, and returns the error number.</summary>
    public int Start(Func<(int Error, int Process)> spawn)
    {
        lock (gate)
        {
            var (error, process) = spawn();
            if (error == 0)
            {
                Process = process;
                early.ForEach(signal => _ = Libc.Kill(process, signal));
            }

            return error;
        }
    }

    /// <summary>Records the command's end, and returns whether someone has asked for it.</summary>
    public bool Ended(int code)
    {
        lock (gate)
        {
            exitCode = code;
            return askedToEnd;
        }
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    // The terminal sends Ctrl-C to its whole foreground group. A second one from us would look like impatience.
    private static bool CameFromTerminal(int signal)
    {
        if (signal is not (Libc.SignalInterrupt or Libc.SignalQuit))
        {
            return false;
        }

        try
        {
            using var terminal = File.OpenHandle("/dev/tty", FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Libc.ForegroundGroup((int)terminal.DangerousGetHandle()) == Libc.OwnGroup();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private PosixSignalRegistration Register(int signal, bool ends) => PosixSignalRegistration.Create((PosixSignal)signal, context =>
        {
            context.Cancel = true;
            lock (gate)
            {
                askedToEnd |= ends;
                if (exitCode is { } code && ends)
                {
                    Environment.Exit(code);
                }
                else if (Process == 0)
                {
                    early.Add(signal);
                }
                else if (exitCode is null && !CameFromTerminal(signal))
                {
                    _ = Libc.Kill(Process, signal);
                }
            }
        });
}
