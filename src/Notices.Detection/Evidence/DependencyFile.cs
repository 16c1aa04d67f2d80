namespace Notices.Detection;

/// <summary>What a fault among the manifests leaves open, until a fresh tree settles it.</summary>
internal enum Doubt
{
    /// <summary>Every version. The file is broken, so what is locked or installed may be behind it.</summary>
    All,

    /// <summary>Every version that is neither locked nor installed. The package manager may well follow what the reader cannot.</summary>
    Unresolved,

    /// <summary>Only the packages that no other file names.</summary>
    Unnamed,
}

/// <summary>What a file says, with all that it includes. Several mentions of one package are candidates.</summary>
/// <param name="Fault">Why it could not be read, with its path.</param>
internal sealed record DependencyFile(string File, IReadOnlyList<Mention> Mentions, string? Fault = null)
{
    public Doubt Doubt { get; init; }

    /// <summary>What a remedy says of the file, where there is a fault.</summary>
    public string Trouble { get; init; } = "cannot be read";

    public bool NamesFramework => Mentions.Any(mention => Packages.IsFramework(mention.Package));

    /// <summary>Runs a reader, and turns its failure into a value.</summary>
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
