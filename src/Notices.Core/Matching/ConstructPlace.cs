namespace Notices.Core;

/// <summary>One use of a construct in an app.</summary>
/// <param name="Path">Its path in the construct tree.</param>
/// <param name="File">The source file that creates it, from the app's folder, where the assembly records that.</param>
/// <param name="Line">The line in that file, from 1.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ConstructPlace(string Path, string? File = null, int? Line = null)
{
    /// <summary>"Stack/Data (lib/stack.ts:12)".</summary>
    public override string ToString() => File is null ? Path : $"{Path} ({File}:{Line})";
}
