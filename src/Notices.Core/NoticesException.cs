namespace Notices.Core;

/// <summary>A job that cannot be done. The message is one line for the user, and names the place and the cause.</summary>
public sealed class NoticesException : Exception
{
    /// <summary>Creates the exception. The message may quote input: it is made safe for a terminal.</summary>
    public NoticesException(string message, Exception? innerException = null)
        : base(SafeText.Line(message), innerException) { }
}
