namespace Notices.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary><c>check</c> found notices.</summary>
    public const int Notices = 1;

    /// <summary>A usage error, or a fault that leaves the answer unknown.</summary>
    public const int CannotTell = 2;

    // The rest are what a shell gives, for the command that "run" wraps.
    public const int CommandNotExecutable = 126;
    public const int CommandNotFound = 127;
    public const int SignalBase = 128;
}
