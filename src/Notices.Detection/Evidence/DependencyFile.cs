namespace Notices.Detection;

/// <summary>Says which versions are unknown because a file cannot be read in full. A fresh tree can still settle them.</summary>
internal enum Doubt
{
    /// <summary>All versions are unknown. The file is broken, so what is locked or installed may be out of date.</summary>
    All,

    /// <summary>Locked and installed versions still count, since the package manager may understand what our reader does not.</summary>
    Unresolved,

    /// <summary>All versions that other files give still count. The file can only add further packages.</summary>
    Unnamed,
}

/// <summary>The mentions in one dependency file and in those that it includes. Several of one package are candidates.</summary>
/// <param name="Fault">Why it could not be read, with its path.</param>
internal sealed record DependencyFile(string File, IReadOnlyList<Mention> Mentions, string? Fault = null)
{
    public Doubt Doubt { get; init; }

    /// <summary>The words for the fault that follow the file's name in a remedy.</summary>
    public string Trouble { get; init; } = "cannot be read";

    public bool NamesFramework => Mentions.Any(mention => Packages.IsFramework(mention.Package));

    /// <summary>Runs a reader. If that fails, the result has a <see cref="Fault"/> and no mentions.</summary>
    public static DependencyFile Of(string file, Func<IEnumerable<Mention>> read)
    {
        try
        {
            return new DependencyFile(file, [.. read()]);
        }
        catch (NoticesException e)
        {
            return new DependencyFile(file, [], e.Message);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return new DependencyFile(file, [], InputFile.Fault(file, e).Message);
        }
    }

    /// <summary>A dependency file that no reader understands.</summary>
    public static DependencyFile Unsupported(string file) =>
        new(file, [], SafeText.Line($"{file}: files of this kind cannot be read.")) { Doubt = Doubt.Unresolved };
}
