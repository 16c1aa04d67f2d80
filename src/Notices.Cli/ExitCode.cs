namespace Notices.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary><c>check</c> found notices.</summary>
    public const int Notices = 1;

    /// <summary>A usage error, or a fault that leaves the answer unknown.</summary>
    public const int CannotTell = 2;

    // "run" uses the remaining codes as a shell does, when its command cannot start or dies of a signal.
    public const int CommandNotExecutable = 126;
    public const int CommandNotFound = 127;
    public const int SignalBase = 128;
}
