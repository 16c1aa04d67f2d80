namespace Notices.Detection;

/// <summary>One thing to do for an upgrade: a command to run, or a change to make in a file.</summary>
/// <param name="Text">The command, or the new line.</param>
/// <param name="Place">For a change: its file, with the number of the line that it replaces where there is one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UpgradeStep(string Text, string? Place = null)
{
    /// <summary>Whether the text says in words what to do in the file, and is no line to write there.</summary>
    internal bool IsInWords { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        this switch
        {
            { Place: null } => Text,
            { IsInWords: true } => $"in {Place}, {Text}",
            _ => $"in {Place}, write {Text}",
        };
}
