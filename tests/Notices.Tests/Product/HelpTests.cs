using System.Text.RegularExpressions;

namespace Notices.Tests;

public class HelpTests : Sandbox
{
    [Fact]
    public async Task Every_commands_help_has_an_example_of_that_command()
    {
        var pending = new Queue<string[]>([
            [Checkout.Client],
            [Checkout.Admin],
            [Checkout.Service],
        ]);
        var seen = 0;
        for (; pending.TryDequeue(out var command); seen++)
        {
            var help = (await Run(command[0], [.. command[1..], "--help"])).Expect(0).Out;
            Assert.Contains(
                string.Join(' ', [Path.GetFileNameWithoutExtension(command[0]), .. command[1..]]),
                help.Split("Example:").ElementAtOrDefault(1) ?? ""
            );
            Regex
                .Matches(help.Split("Commands:").ElementAtOrDefault(1)?.Split("Example:")[0] ?? "", @"(?m)^  (?:\w+, )?(\w+)")
                .ToList()
                .ForEach(sub => pending.Enqueue([.. command, sub.Groups[1].Value]));
        }

        Assert.InRange(seen, 20, 100);
    }

    [Theory]
    [InlineData("bash", "notices ex", "explain")]
    [InlineData("bash", "notices check --fail-on ", "any error warning")]
    [InlineData("bash", "notices-admin catalog ref", "refresh")]
    [InlineData("fish", "notices check --max", "--max-age")]
    [InlineData("fish", "notices-admin pub", "publish")]
    public async Task A_shell_completes_commands_options_and_values(string shell, string typed, string offered)
    {
        var program = PutProgramOnPath(typed);
        var ask =
            shell == "fish"
                ? $"{program} completion fish | source; complete -C '{typed}'"
                : $"eval \"$({program} completion bash)\"; COMP_LINE='{typed}'; COMP_POINT={typed.Length}; COMP_WORDS=('{typed.Replace(" ", "' '")}'); COMP_CWORD={typed.Count(' ')}; "
                    + $"$(complete -p {program} | sed -E 's/.*-F (\\S+).*/\\1/'); printf '%s\\n' \"${{COMPREPLY[@]}}\"";
        Assert.Equal(offered, (await Run(Checkout.Tool(shell), "-c", ask)).Expect(0).Out.Trim().Replace('\n', ' '));
    }

    [Fact]
    public async Task Zsh_completes_at_a_real_prompt()
    {
        PutProgramOnPath("notices");
        var outcome = await Run(
            Checkout.Tool("zsh"),
            "-fc",
            """
            zmodload zsh/zpty; zpty shell zsh -fi
            zpty -w shell 'autoload compinit; compinit -u; eval "$(notices completion zsh)"; echo "rea"dy'; zpty -r shell seen '*ready*'
            zpty -w shell $'notices expl\t--he\t; echo "do"ne'; zpty -r shell seen '*done*'; print -r -- $seen
            """
        );
        Assert.Contains("notices explain [", outcome.Out.Replace(" <ID>", ""));
    }

    private string PutProgramOnPath(string typed)
    {
        var program = typed.Split(' ')[0];
        PutOnPath(Path.GetDirectoryName(program == "notices" ? Checkout.Client : Checkout.Admin)!);
        return program;
    }
}
