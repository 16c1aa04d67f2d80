namespace Notices.Client;

/// <summary>All the places that hold acknowledgements for a project. They add up.</summary>
internal sealed class AcknowledgementStore(Project project, UserEnvironment environment)
{
    private string UserFile => Path.Combine(environment.ConfigFolder, "acknowledged.json");

    private string ContextFile => Path.Combine(project.Root, "cdk.context.json");

    /// <summary>Reads every place. One that cannot be read is named in <paramref name="faults"/>, and hides nothing.</summary>
    public List<Acknowledgement> Read(List<string> faults)
    {
        IEnumerable<Acknowledgement> Own(string path)
        {
            var file = NoticesFile.Read(path);
            faults.AddRange(file.Faults);
            return file.Acknowledgements;
        }

        var userSettings = StockCli.UserSettingsPath(environment);
        Func<IEnumerable<Acknowledgement>>[] places =
        [
            () => Own(project.NoticesJson),
            () => CdkContextFile.Read(ContextFile).Acknowledgements,
            () => CdkContextFile.In(project.Settings.Member("context"), project.CdkJson),
            () => Own(UserFile),
            () => CdkContextFile.In(JsonFile.Read(userSettings)?.Root.Member("context"), userSettings),
        ];
        var all = new List<Acknowledgement>();
        foreach (var place in places)
        {
            try
            {
                all.AddRange(place());
            }
            catch (NoticesException e)
            {
                faults.Add(e.Message);
            }
        }

        return all;
    }

    public bool IsTheProjects(Acknowledgement acknowledgement) =>
        acknowledgement.File == project.NoticesJson || acknowledgement.File == ContextFile || acknowledgement.File == project.CdkJson;

    /// <summary>Returns the files that hold the acknowledgement.</summary>
    public List<string> Add(NoticeId id, AcknowledgementTerms terms)
    {
        if (terms.Until is { } until && until < Dates.Utc(environment.Time.GetUtcNow()))
        {
            throw new NoticesException($"{Dates.Format(until)} has passed, so the acknowledgement would hide nothing.");
        }

        // The stock CLI knows no end date: left in its file, the notice would be hidden for good.
        Change(
            id,
            terms.Scope,
            own => own.With(id, terms),
            context => terms.Until is null ? context.With(id.IssueNumber) : context.Without(id.IssueNumber)
        );
        return terms.Until is null && IsMirrored(id, terms.Scope) ? [OwnFile(terms.Scope), ContextFile] : [OwnFile(terms.Scope)];
    }

    public Unacknowledged Remove(TypedId typed, AcknowledgementScope scope)
    {
        var mirror =
            scope == AcknowledgementScope.Project && typed.Covers(new NoticeId(Repository.Cdk, typed.IssueNumber))
                ? CdkContextFile.Read(ContextFile).Acknowledgements
                : [];
        var held = NoticesFile.Read(OwnFile(scope)).Acknowledgements.Concat(mirror).Where(a => typed.Covers(a.Id)).ToList();
        if (typed.Among(held.Select(a => a.Id)) is { } id)
        {
            Change(id, scope, own => own.Without(id), context => context.Without(id.IssueNumber));
        }

        return new Unacknowledged(held, [.. Read([]).Where(a => typed.Covers(a.Id) && !a.IsExpired(environment.Time.GetUtcNow()))]);
    }

    private string OwnFile(AcknowledgementScope scope) => scope == AcknowledgementScope.User ? UserFile : project.NoticesJson;

    private bool IsMirrored(NoticeId id, AcknowledgementScope scope) =>
        scope == AcknowledgementScope.Project && id.Repository == Repository.Cdk && (project.IsCdk || File.Exists(ContextFile));

    // Both files are read before either is written, so that one that does not parse stops the whole change.
    private void Change(NoticeId id, AcknowledgementScope scope, Func<NoticesFile, FileEdit> own, Func<CdkContextFile, FileEdit> context)
    {
        using var turn = AtomicFile.Lock(OwnFile(scope));
        var ownEdit = own(NoticesFile.Read(OwnFile(scope)));
        var contextEdit = IsMirrored(id, scope) ? context(CdkContextFile.Read(ContextFile)) : null;
        ownEdit.Save();
        contextEdit?.Save();
    }
}
