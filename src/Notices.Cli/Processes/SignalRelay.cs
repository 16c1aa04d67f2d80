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
        Libc.SetHandler(Libc.SignalChild, 0);
        registrations =
        [
            Register(Libc.SignalHangUp),
            Register(Libc.SignalInterrupt),
            Register(Libc.SignalQuit),
            Register(Libc.SignalTerminate),
            Register(Libc.SignalAlarm),
            Register(Libc.SignalUser1),
            Register(Libc.SignalUser2),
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

    /// <summary>Records the command's exit code. Returns whether a signal had asked the command to end.</summary>
    public bool Ended(int code)
    {
        lock (gate)
        {
            exitCode = code;
            return askedToEnd;
        }
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    // The terminal sends Ctrl-C to the command too. If we passed it on, the command would think that it was pressed twice.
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

    private static bool AsksToEnd(int signal) =>
        signal is Libc.SignalHangUp or Libc.SignalInterrupt or Libc.SignalQuit or Libc.SignalTerminate;

    private PosixSignalRegistration Register(int signal) => PosixSignalRegistration.Create((PosixSignal)signal, context =>
        {
            context.Cancel = true;
            Relay(signal);
        });

    private void Relay(int signal)
    {
        lock (gate)
        {
            if (AsksToEnd(signal))
            {
                askedToEnd = true;
                if (exitCode is { } code)
                {
                    Environment.Exit(code);
                }
            }

            if (Process == 0)
            {
                early.Add(signal);
            }
            else if (exitCode is null && !CameFromTerminal(signal))
            {
                _ = Libc.Kill(Process, signal);
            }
        }
    }
}
