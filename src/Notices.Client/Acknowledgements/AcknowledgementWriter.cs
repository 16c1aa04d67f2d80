namespace Notices.Client;

/// <summary>Changes the acknowledgements of a project, or of its user.</summary>
internal sealed class AcknowledgementWriter(ProjectFolder project, UserEnvironment environment)
{
    private string ContextFile => project.Resolve(CdkContextFile.Name);

    /// <summary>Writes an acknowledgement, and returns the files that now hold it.</summary>
    /// <param name="seen">The notices under one number that it is to cover.</param>
    /// <param name="apps">The full paths of the apps that it is for; null for all.</param>
    public List<string> Add(IReadOnlyList<Notice> seen, IReadOnlyList<string>? apps, AcknowledgementTerms terms)
    {
        if (terms.Until is { } until && until < Dates.Utc(environment.Time.GetUtcNow()))
        {
            throw new NoticesException($"{Dates.Format(until)} has passed, so the acknowledgement would hide nothing.");
        }

        // The stock CLI knows no end date and would hide the notice for good, so only a permanent entry is copied to its file.
        var isForGood = terms.Until is null;
        var id = seen[0].Id;
        Change(
            id,
            terms.Scope,
            own => own.With(NewEntry(own, seen, apps, terms)),
            context => isForGood ? context.With(id.IssueNumber) : context.Without(id.IssueNumber)
        );
        return isForGood && IsMirrored(id, terms.Scope) ? [OwnFile(terms.Scope), ContextFile] : [OwnFile(terms.Scope)];
    }

    /// <summary>Removes the acknowledgements with an id, and returns them.</summary>
    public List<Acknowledgement> Remove(TypedId typed, AcknowledgementScope scope)
    {
        var mayBeMirrored = scope == AcknowledgementScope.Project && typed.Covers(new NoticeId(Repository.Cdk, typed.IssueNumber));
        var mirror = mayBeMirrored ? CdkContextFile.Read(ContextFile).Acknowledgements : [];
        var held = NoticesFile.Read(OwnFile(scope)).Acknowledgements.Concat(mirror).Where(other => typed.Covers(other.Id)).ToList();
        if (typed.Among(held.Select(acknowledgement => acknowledgement.Id)) is { } id)
        {
            Change(id, scope, own => own.Without(id), context => context.Without(id.IssueNumber));
        }

        return held;
    }

    // The new entry also covers the notices and apps that the unexpired entries for this id list.
    private Acknowledgement NewEntry(
        NoticesFile file,
        IReadOnlyList<Notice> notices,
        IReadOnlyList<string>? apps,
        AcknowledgementTerms terms
    )
    {
        var id = notices[0].Id;
        var earlier = file.Acknowledgements.Where(entry => entry.Id == id && !entry.IsExpired(environment.Time.GetUtcNow())).ToList();
        var seenNow = notices.Select(SeenNotice.Of).ToList();
        var seenBefore = earlier.SelectMany(entry => entry.Seen ?? []).Where(old => !seenNow.Exists(old.IsSameNotice));
        var projects = apps?.Select(app => Paths.Between(project.Path, app)).Union(earlier.SelectMany(entry => entry.Projects ?? []));
        return new Acknowledgement(id, terms.Reason, terms.Until, OwnFile(terms.Scope))
        {
            Seen = [.. seenBefore.Union(seenNow)],
            Projects = terms.Scope == AcknowledgementScope.User ? null : projects?.Order(StringComparer.Ordinal).ToList(),
        };
    }

    private string OwnFile(AcknowledgementScope scope) =>
        scope == AcknowledgementScope.User ? AcknowledgementStore.UserFile(environment) : NoticesFiles.In(project.Path);

    private bool IsMirrored(NoticeId id, AcknowledgementScope scope) =>
        scope == AcknowledgementScope.Project && id.Repository == Repository.Cdk && (project.Settings.Exists || File.Exists(ContextFile));

    // Both files are read before either is written, so that one that does not parse stops the whole change.
    private void Change(NoticeId id, AcknowledgementScope scope, Func<NoticesFile, FileEdit> own, Func<CdkContextFile, FileEdit> context)
    {
        using var turn = AtomicFile.Lock(OwnFile(scope));
        var ownEdit = own(NoticesFile.Read(OwnFile(scope)));
        var contextEdit = IsMirrored(id, scope) ? context(CdkContextFile.Read(ContextFile)) : null;
        ownEdit.Save();

        // cdk.context.json keeps its date, since a newer one would make the tree stale.
        contextEdit?.Save(dated: File.GetLastWriteTimeUtc(File.Exists(ContextFile) ? ContextFile : project.Settings.File));
    }
}
