using System.CommandLine;

namespace Notices.CommandLine;

/// <summary>Prints a shell's completion script. The script asks this program, through System.CommandLine's suggest directive.</summary>
internal static class CompletionCommand
{
    public static Command Create(string program)
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell to print a script for." }.AcceptOnlyFromAmong(
            "bash",
            "zsh",
            "fish"
        );
        var command = new ExampleCommand(
            "completion",
            "Print the script that makes a shell complete this program's arguments.",
            $"eval \"$({program} completion bash)\""
        )
        {
            shell,
        };
        command.SetAction(parsed => parsed.InvocationConfiguration.Output.WriteLine(Script(parsed.GetRequiredValue(shell), program)));
        return command;
    }

    // The directive also offers what merely contains the typed text, so each script keeps only what starts with it.
    private static string Script(string shell, string program) =>
        shell switch
        {
            "bash" => $$"""
                _{{program.Replace('-', '_')}}() {
                  local line="${COMP_LINE:0:COMP_POINT} " word
                  line="${line#* }"
                  line="${line% }"
                  COMPREPLY=()
                  while IFS= read -r word; do
                    [[ -n $word && $word != /* && $word == "${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
                  done < <({{program}} "[suggest:${#line}]" "$line" 2>/dev/null)
                }
                complete -o default -F _{{program.Replace('-', '_')}} {{program}}
                """,
            "zsh" => $$"""
                _{{program.Replace('-', '_')}}() {
                  local line="${words[2,CURRENT]}"
                  compadd -- ${${(f)"$({{program}} "[suggest:${#line}]" "$line" 2>/dev/null)"}:#/*} || _files
                }
                compdef _{{program.Replace('-', '_')}} {{program}}
                """,
            _ => $$"""
                function __{{program.Replace('-', '_')}}
                  set -l line (commandline -cp | string replace -r '^\S+ ' '')
                  {{program}} "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -rv '^/|^$'
                end
                complete -c {{program}} -a '(__{{program.Replace('-', '_')}})'
                """,
        };
}
