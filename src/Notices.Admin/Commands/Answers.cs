using System.CommandLine;

namespace Notices.Admin;

/// <summary>The value of one option cannot be used.</summary>
internal sealed class RefusedAnswerException(Option option, string message) : Exception(message)
{
    public Option Option => option;
}

/// <summary>What an author has said of a new notice, by option: on the command line, or in answer to a question.</summary>
internal sealed class Answers(ParseResult parsed, Surroundings around)
{
    private readonly Dictionary<Option, List<string>> typed = [];
    private bool hasInputEnded;

    /// <summary>Whether the author has answered a question, and so is there to answer another.</summary>
    public bool IsInteractive { get; private set; }

    public List<string> All(Option option) =>
        typed.GetValueOrDefault(option) ?? [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    public string? One(Option option) => All(option).FirstOrDefault();

    /// <summary>An option's values, which are asked for if it has none.</summary>
    /// <param name="further">For a repeatable option, the question that is asked until the answer is empty.</param>
    /// <exception cref="NoticesException">The input has ended.</exception>
    public List<string> Needed(Option option, string question, string? further = null)
    {
        if (All(option) is [])
        {
            typed[option] = [Ask(question) ?? throw new NoticesException($"{option.Name} is needed. See notices-admin new --help.")];
            while (further is not null && Ask(further) is { Length: > 0 } more)
            {
                typed[option].Add(more);
            }
        }

        return All(option);
    }

    /// <summary>An option's value. An author who answers questions anyway is asked for it once.</summary>
    public string? Optional(Option option, string question)
    {
        if (IsInteractive && !typed.ContainsKey(option) && All(option) is [])
        {
            typed[option] = Ask(question) is { Length: > 0 } answer ? [answer] : [];
        }

        return One(option);
    }

    /// <summary>Asks again for each value of these options. False if all stay as they were.</summary>
    public bool Revise(IEnumerable<Option> options)
    {
        var hasChanged = false;
        foreach (var option in options.TakeWhile(_ => !hasInputEnded))
        {
            var revised = new List<string>();
            foreach (var old in All(option))
            {
                around.Say($"{option.Name} is: {old}");
                var answer = Ask("Correct it (nothing keeps it, - drops it)");
                if (answer != "-")
                {
                    revised.Add(string.IsNullOrEmpty(answer) ? old : answer);
                }
            }

            if (!revised.SequenceEqual(All(option)))
            {
                typed[option] = revised;
                hasChanged = true;
            }
        }

        return hasChanged;
    }

    private string? Ask(string question)
    {
        var answer = around.Ask(question);
        hasInputEnded = answer is null;
        IsInteractive |= !hasInputEnded;
        return answer;
    }
}
