using System.CommandLine;

namespace Notices.Admin;

internal static class InitCommand
{
    public static Command Create(Surroundings around)
    {
        var repository = new Option<string>("--repository")
        {
            HelpName = "OWNER/NAME",
            Description = "The GitHub repository of the feed and its issues.",
            Required = true,
        };
        var components = new Option<string[]>("--component")
        {
            HelpName = "NAME",
            Description = "What your notices will be about, such as acme-cli; repeatable. Default: the repository's name.",
        };
        var host = new Option<string>("--host") { Description = "Where the feed is served.", DefaultValueFactory = _ => "pages" };
        host.AcceptOnlyFromAmong("pages", "s3");
        var command = new ExampleCommand(
            "init",
            "Make the working folder a feed's repository.",
            "notices-admin init --repository acme/notices --component acme-cli"
        )
        {
            repository,
            components,
            host,
        };
        command.SetAction(parsed =>
        {
            var typed = parsed.GetRequiredValue(repository);
            if (!Repository.TryParse(typed, out var home))
            {
                throw new NoticesException($"--repository takes OWNER/NAME, such as acme/notices, not \"{typed}\".");
            }

            var names = parsed.GetValue(components) is [_, ..] given ? given : [home.Name];
            var starter = new StarterRepository(home, [.. names.Distinct().Select(Vetted)], IsOnS3: parsed.GetValue(host) == "s3");
            Write(starter.Files(), around);
            around.Print("Next, add a notice with \"notices-admin new\". The remaining steps are in " + StarterRepository.Readme + ".");
        });
        return command;
    }

    /// <summary>The name goes into the README's commands, and must not be one that the format reserves.</summary>
    private static string Vetted(string name)
    {
        if (name is "cli" or "framework" or "node" or "bootstrap")
        {
            throw new NoticesException(
                $"\"{name}\" is reserved by the feed format. Give --component your program's name, such as acme-cli."
            );
        }

        var isPlain = name is [not '-', ..] && name.All(letter => char.IsAsciiLetterOrDigit(letter) || "@/._-".Contains(letter));
        if (!isPlain || name[1..].Contains('@'))
        {
            throw new NoticesException($"--component takes a name without a version, such as acme-cli, not \"{name}\".");
        }

        return name;
    }

    private static void Write(IReadOnlyDictionary<string, string> files, Surroundings around)
    {
        foreach (var (path, content) in files)
        {
            if (Path.Exists(path))
            {
                around.Print($"Kept {path}, which is there already.");
                continue;
            }

            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
                writer.Write(content);
            }
            catch (Exception e) when (InputFile.IsFileFault(e))
            {
                throw new NoticesException($"{path}: cannot be written: {e.Message}", e);
            }

            around.Print($"Wrote {path}");
        }
    }
}
