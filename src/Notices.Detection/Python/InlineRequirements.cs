using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>What <c>uv run</c> installs that stands in no project's files.</summary>
internal static partial class InlineRequirements
{
    /// <summary>Those in the script's own <c># /// script</c> block, which take the project's place. Null where it has none.</summary>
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

    /// <summary>Those after <c>--with</c>, which are laid over the project's.</summary>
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
