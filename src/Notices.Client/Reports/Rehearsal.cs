namespace Notices.Client;

/// <summary>
/// Judges a made-up notice on another core while the feed and the project are read. Most of the time of a verdict and of advice
/// goes into their first use, which brings in their code and the catalog.
/// </summary>
internal static class Rehearsal
{
    private static int hasBegun;

    public static void Begin()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref hasBegun, 1) == 0)
        {
            Background.Run(Run);
        }
    }

    private static IReadOnlyList<Advice> Run()
    {
        const string Construct = "aws-cdk-lib.aws_lambda.Function";
        var component = new Component(new ComponentName(Construct), new VersionRange(">=2.1.0 <2.2.0"));
        var notice = new Notice(
            new NoticeId(Repository.Cdk, 1),
            "",
            "",
            [
                [component],
            ]
        );
        var evidence = Evidence.Stated([.. Fact.Stated(Construct, "2.1.0", ""), .. Fact.Stated("cli", "2.1.0", "")], TreeState.Fresh);
        Fix.For(new Matcher(evidence).Explain(notice));
        return new Advisor(evidence, [notice]).Advise();
    }
}
