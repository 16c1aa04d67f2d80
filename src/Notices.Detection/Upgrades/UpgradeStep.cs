namespace Notices.Detection;

/// <summary>One thing to do for an upgrade: a command to run in the app's folder, or a line to write.</summary>
/// <param name="Text">The command, or the new line.</param>
/// <param name="Place">For a line: its file, with the number of the line that it replaces where there is one.</param>
public sealed record UpgradeStep(string Text, string? Place = null)
{
    /// <inheritdoc/>
    public override string ToString() => Place is null ? Text : $"in {Place}, write {Text}";
}
