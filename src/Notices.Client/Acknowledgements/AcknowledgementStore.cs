namespace Notices.Client;

/// <summary>All the places that hold acknowledgements for a project's apps. They add up.</summary>
internal sealed class AcknowledgementStore(ProjectFolder project, UserEnvironment environment)
{
    private readonly NoticesFiles files = new(project);
    private readonly string userFile = UserFile(environment);

    public static string UserFile(UserEnvironment environment) => Path.Combine(environment.ConfigFolder, "acknowledged.json");

    /// <summary>Reads every place. One that cannot be read is named among the faults, and hides nothing.</summary>
    public AppAcknowledgements ReadFor(ProjectFolder app)
    {
        var faults = new List<string>();
        var all = new List<Acknowledgement>();
        void Add(Func<IEnumerable<Acknowledgement>> read)
        {
            try
            {
                all.AddRange(read());
            }
            catch (NoticesException e)
            {
                faults.Add(e.Message);
            }
        }

        IEnumerable<Acknowledgement> InOwnFormat(string path)
        {
            var file = files.Read(path);
            faults.AddRange(file.Faults);
            return file.Acknowledgements;
        }

        foreach (var path in files.PathsFor(app))
        {
            Add(() => InOwnFormat(path));
        }

        // A number in cdk.context.json is ignored if the .notices.json beside it has an entry for it. The number is only a copy for the
        // stock CLI, and must not go on hiding a notice once the entry has lapsed.
        var beside = all.Where(entry => entry.File == NoticesFiles.In(app.Path)).Select(entry => entry.Id).ToHashSet();
        Add(() => CdkContextFile.Read(app.Resolve(CdkContextFile.Name)).Acknowledgements.Where(number => !beside.Contains(number.Id)));
        Add(() => CdkContextFile.In(app.Settings.Content.Member("context"), app.Settings.File));
        Add(() => InOwnFormat(userFile));
        Add(() => CdkContextFile.In(app.UserSettings.Content.Member("context"), app.UserSettings.File));
        if (app.UserSettings.Fault is { } fault)
        {
            faults.Add(fault);
        }

        return new AppAcknowledgements(all, faults, app.Path, environment.Time.GetUtcNow());
    }

    /// <summary>Whether a file of the project or of an app below it holds the acknowledgement.</summary>
    public bool IsTheProjects(Acknowledgement acknowledgement) =>
        Paths.IsWithin(acknowledgement.File, project.Path)
        && acknowledgement.File != userFile
        && acknowledgement.File != project.UserSettings.File;
}
