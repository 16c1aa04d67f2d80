using System.CommandLine;
using System.Text;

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
        var host = new Option<string>("--host")
        {
            Description = "Where the feed is served. pages and s3 are public; with none, clients read it straight from its repository.",
            DefaultValueFactory = _ => "pages",
        };
        host.AcceptOnlyFromAmong("pages", "s3", "none");
        var allWorkflows = new Option<bool>("--all-workflows")
        {
            Description = "Also write the workflows that mirror notices to their issues, publish daily, and watch the live feed.",
        };
        var command = new ExampleCommand(
            "init",
            "Make the working folder a feed's repository.",
            "notices-admin init --repository acme/notices --component acme-cli"
        )
        {
            repository,
            components,
            host,
            allWorkflows,
        };
        command.SetAction(parsed =>
        {
            var typed = parsed.GetRequiredValue(repository);
            if (!Repository.TryParse(typed, out var home))
            {
                throw new NoticesException($"--repository takes OWNER/NAME, such as acme/notices, not \"{typed}\".");
            }

            var names = parsed.GetValue(components) is [_, ..] given ? given : [home.Name];
            var feedHost = Enum.Parse<FeedHost>(parsed.GetRequiredValue(host), ignoreCase: true);
            var starter = new StarterRepository(home, [.. names.Distinct().Select(Vetted)], feedHost, parsed.GetValue(allWorkflows));
            Write(starter.Files(), around);
            if (feedHost == FeedHost.Pages)
            {
                around.Print(
                    "GitHub Pages is public, even from a private repository. "
                        + "For a private feed, delete the files that init wrote, and run it with --host none."
                );
            }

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
                // Whole or not at all, since the next run keeps any file that it finds.
                AtomicFile.Write(path, Encoding.UTF8.GetBytes(content));
            }
            catch (NoticesException e)
            {
                throw new NoticesException($"{e.Message.TrimEnd('.')}. Once that is mended, run init again to write the rest.", e);
            }

            around.Print($"Wrote {path}");
        }
    }
}
