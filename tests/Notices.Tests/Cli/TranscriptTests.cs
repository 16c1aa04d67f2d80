namespace Notices.Tests;

/// <summary>Runs the cases in tests/cases/transcripts: files, a command, and all that it prints.</summary>
public class TranscriptTests : CaseSandbox
{
    public static TheoryData<string> Cases => CaseFile.Names("transcripts");

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Prints_what_the_transcript_shows(string name)
    {
        // Only the programs under test and a shell's own tools are on PATH, so that no Node or cdk of this machine is found.
        Directory.CreateDirectory(At("../bin"));
        File.CreateSymbolicLink(At("../bin/notices"), Checkout.Client);
        File.CreateSymbolicLink(At("../bin/notices-admin"), Checkout.Admin);
        foreach (var tool in (string[])["cat", "chmod", "cp", "grep", "ls", "mkdir", "rm", "sed", "touch", "true"])
        {
            File.CreateSymbolicLink(At($"../bin/{tool}"), Checkout.Tool(tool));
        }

        var shell = Checkout.Tool("sh");
        Variables["PATH"] = At("../bin");
        Variables["NOTICES_FEED"] = At("../feed.json");
        foreach (var (index, part) in CaseFile.Named("transcripts", name).Parts.Index().Where(entry => !Apply(entry.Item)))
        {
            var outcome = await Run(shell, "-c", $"exec 2>&1; {part.Heading[2..]}");
            var ending = outcome.Code == 0 ? "" : $"[exit {outcome.Code}]";
            var printed = (outcome.Out + ending).Replace(Folder, "{root}").Replace(Top, "{top}").TrimEnd();
            CaseFile.Expect("transcripts", name, index, printed);
        }
    }
}
