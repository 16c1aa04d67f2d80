using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>Reads the requirements that <c>uv run</c> takes from the script or the command, and not from a project's files.</summary>
internal static partial class InlineRequirements
{
    /// <summary>
    /// Reads the script's <c># /// script</c> block, which replaces the project's requirements. Returns null if it has none.
    /// </summary>
    public static DependencyFile? InScript(AppFiles files)
    {
        if (files.Command.Script is not { } script)
        {
            return null;
        }

        if (files.Peek(script, TextFile.Text) is not { } code)
        {
            return files.Unread(files.Command.Folder, [script], TextFile.Text).FirstOrDefault();
        }

        if (Block().Match(code) is not { Success: true } block)
        {
            return null;
        }

        var source = new ScriptText(new SourceText(script, code), code);
        var lines = Quoted()
            .Matches(code[..(block.Index + block.Length)], block.Index)
            .Select(quoted => quoted.Groups["text"])
            .Select(text => Requirement.Parse(text.Value, RequirementKind.Always, script, files.Wanted, source.Find(text)));
        return new DependencyFile(script, [.. Requirement.Combine(lines.OfType<Requirement>())]);
    }

    /// <summary>Reads the requirements after <c>--with</c>, which uv installs on top of the project's.</summary>
    public static DependencyFile InCommand(AppFiles files)
    {
        var settings = files.Folder.Settings.File;
        var given = With().Matches(files.Command.Text).Select(option => option.Groups["requirement"].Value);
        var lines = given.Select(line => Requirement.Parse(line, RequirementKind.Sometimes, settings, files.Wanted));
        return new DependencyFile(settings, [.. lines.OfType<Requirement>().Select(line => line.Mention)]);
    }

    [GeneratedRegex(@"^# /// script\n(#.*\n)*?# ///$", RegexOptions.Multiline)]
    private static partial Regex Block();

    [GeneratedRegex("""("(?<text>[^"\n]*)"|'(?<text>[^'\n]*)')""")]
    private static partial Regex Quoted();

    [GeneratedRegex("""--with[ =]+["']?(?<requirement>[^\s"']+)""")]
    private static partial Regex With();
}
