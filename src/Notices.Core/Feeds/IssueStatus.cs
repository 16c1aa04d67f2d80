namespace Notices.Core;

/// <summary>What GitHub has under a notice's issue number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum IssueState
{
    /// <summary>An issue, open or closed, here or in the repository that it was transferred to.</summary>
    Exists,

    /// <summary>Nothing, or nothing that the asker may see.</summary>
    Missing,

    /// <summary>An issue that has been deleted.</summary>
    Deleted,

    /// <summary>A pull request.</summary>
    PullRequest,
}

/// <summary>GitHub's answer about a notice's issue.</summary>
/// <param name="Id">What was asked for.</param>
/// <param name="State">What was found.</param>
/// <param name="Title">Its own title; empty where there is none.</param>
/// <param name="MovedTo">Where it is now, if it was transferred.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record IssueStatus(NoticeId Id, IssueState State, string Title = "", NoticeId? MovedTo = null);
