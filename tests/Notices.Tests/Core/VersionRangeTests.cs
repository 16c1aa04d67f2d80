using System.Text.Json;
using CsCheck;

namespace Notices.Tests;

public class VersionRangeTests : Sandbox
{
    [Theory]
    [InlineData("^2.56.0 <2.61.1", "2.61.0", true)]
    [InlineData(">=v2.100.0 <= 2.110.0", "2.110.0", true)]
    [InlineData(">=2.0.0 <2.5.0", "2.3.0-alpha.0", true)]
    [InlineData("1.2.3 - 2", "1.2.3-rc.1", true)]
    [InlineData(">=2.1.0<2.3.0", "2.2.0", false)]
    [InlineData("2.x<=2.3", "2.2.0", false)]
    [InlineData("<21", "21", false)]
    [InlineData("[2.1.0,2.2.0)", "2.1.0", false)]
    public void Reads_npm_ranges(string range, string version, bool expected) =>
        Assert.Equal(expected, new VersionRange(range).Contains(Versions.Parse(version)));

    [Fact]
    public async Task Agrees_with_node_semver_on_generated_ranges()
    {
        var part = Seeded.Pick("0", "1", "2");
        var version = Gen.Select(
            Seeded.Pick("", "", "v"),
            Gen.OneOf(
                Gen.OneOf(part, Seeded.Pick("*", "x")),
                Gen.Select(part, Gen.OneOf(part, Seeded.Pick("*", "x.x")), (a, b) => $"{a}.{b}"),
                Gen.Select(part, part, Gen.OneOf(part, Gen.Const("x")), (a, b, c) => $"{a}.{b}.{c}"),
                Gen.Select(part, part, part, Seeded.Pick("-0", "-alpha.0", "-rc.1", "+b"), (a, b, c, d) => $"{a}.{b}.{c}{d}")
            ),
            string.Concat
        );
        var comparator = Gen.Select(Seeded.Pick("", "=", "<", "<=", ">", ">=", "^", "~", "~>", ">= ", "< "), version, string.Concat);
        var branch = Gen.Frequency(
            (5, comparator.Array[1, 2].Select(all => string.Join(' ', all))),
            (1, Gen.Select(version, version, (a, b) => $"{a} - {b}"))
        );
        var ranges = Seeded.Take(branch.Array[1, 2].Select(any => string.Join(" || ", any)), 3000);
        string[] versions =
        [
            .. from a in "0123" from b in "012" from c in "012" from pre in new[] { "", "-alpha.0", "-rc.1" } select $"{a}.{b}.{c}{pre}",
        ];

        Write("cases.json", JsonSerializer.Serialize(new { ranges, versions }));
        const string Ask = """
            const semver = require(process.argv[1]), { ranges, versions } = require('./cases.json');
            for (const r of ranges) console.log(versions.map(v => +semver.satisfies(v, r, { includePrerelease: true })).join(''));
            """;
        var answers = (await Run("node", "-e", Ask, Checkout.NodeTool("semver"))).Expect(0).Out.Split('\n');

        var disagreements = ranges
            .Select(text => new VersionRange(text))
            .Index()
            .SelectMany(range =>
                versions
                    .Where((v, i) => range.Item.Contains(Versions.Parse(v)) != (answers[range.Index][i] == '1'))
                    .Take(1)
                    .Select(v => $"{range.Item} at {v}")
            );
        Assert.Equal("", string.Join('\n', disagreements.OrderBy(text => text.Length).Take(25)));
    }
}
