namespace Notices.Admin;

internal static class ExitCode
{
    /// <summary>Warnings alone leave a run successful.</summary>
    public const int Success = 0;

    /// <summary>The feed has errors, or an issue differs from it or could not be mended.</summary>
    public const int ErrorsFound = 1;

    /// <summary>A usage error, a guard, or something out of reach: the job was not done.</summary>
    public const int NotDone = 2;
}
