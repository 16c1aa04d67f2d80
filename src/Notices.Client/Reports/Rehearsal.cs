using Semver;

namespace Notices.Client;

/// <summary>
/// Judges a made-up app, and drops the result. Most of the time of verdicts and advice goes into their first use, which
/// brings in their code, the feed's ranges and the catalog. That can be done while a large tree is still being read.
/// </summary>
internal static class Rehearsal
{
    public static void Run(IReadOnlyList<Notice> notices, IReadOnlyList<Fact> stated)
    {
        var construct = new Fact(new ComponentName("aws-cdk-lib.App"), new SemVersion(2, 999), "");
        var evidence = Evidence.Stated([construct, .. stated], TreeState.Fresh);
        foreach (var verdict in new Matcher(evidence).Concerns(notices))
        {
            Fix.For(verdict);
        }

        new Advisor(evidence, notices).Advise();
    }
}
