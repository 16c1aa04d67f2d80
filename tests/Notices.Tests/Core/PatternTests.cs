using System.Text.Json;
using CsCheck;

namespace Notices.Tests;

public class PatternTests
{
    private static readonly Gen<JsonNode?> Scalars = Seeded.Pick("a", "b", "ab", "*").Select(JsonNode? (text) => text);

    private static readonly Gen<JsonNode?> Intrinsics = Seeded
        .Pick("""{"Ref": "P"}""", """{"Fn::GetAtt": ["R", "Arn"]}""", """{"Fn::Transform": {}}""", "\"{{resolve:ssm:x}}\"")
        .Select(json => JsonNode.Parse(json));

    private static readonly Gen<JsonNode?> Values = Gen.Recursive<JsonNode?>(
        (depth, inner) => depth >= 3 ? Scalars : Gen.OneOf(Scalars, Lists(inner), Objects(inner))
    );

    private static readonly Gen<JsonNode?> Patterns = Gen.Recursive<JsonNode?>(
        (depth, inner) =>
        {
            var leaves = Gen.OneOf(Scalars, Gen.Const<JsonNode?>(() => null), Gen.Const<JsonNode?>(() => "a*"));
            return depth >= 3 ? leaves : Gen.OneOf(leaves, Lists(inner), Objects(inner), inner.Select(Not));
        }
    );

    [Theory]
    [InlineData("""{"A": 1, "B": true}""", """{"A": "1", "B": "true", "C": 3}""", "Yes")]
    [InlineData("1", "1.0", "Yes")]
    [InlineData("""{"A": {"B": null}}""", "{}", "Yes")]
    [InlineData("""{"A": 1, "B": 2}""", """[{"A": 1}, {"B": 2}]""", "No")]
    [InlineData("""{"A": 1, "$not": {"B": 2}}""", """[{"A": 1}, {"B": 2}]""", "Yes")]
    [InlineData("""{"$not": "a"}""", """["a", "b"]""", "No")]
    [InlineData("null", "[]", "Yes")]
    [InlineData("'*'", "[]", "No")]
    [InlineData("'*'", "{}", "Yes")]
    [InlineData("'a*b*b'", "'ab'", "No")]
    [InlineData("'a*b*b'", "'abxb'", "Yes")]
    [InlineData(@"'s3:\\*'", "'s3:Get'", "No")]
    [InlineData(@"'s3:\\*'", "'s3:*'", "Yes")]
    [InlineData("null", """{"Ref": "AWS::NoValue"}""", "Yes")]
    [InlineData("null", """[{"Ref": "AWS::NoValue"}]""", "Yes")]
    [InlineData("null", """[{"Fn::If": ["C", "a", {"Ref": "AWS::NoValue"}]}]""", "Unknown")]
    [InlineData("null", """["b", {"Fn::If": ["C", "a", {"Ref": "AWS::NoValue"}]}]""", "No")]
    [InlineData("null", """{"Fn::Select": [0, [{"Ref": "AWS::NoValue"}]]}""", "Unknown")]
    [InlineData("null", """{"Ref": "AWS::NotificationARNs"}""", "Unknown")]
    [InlineData("null", """{"Fn::Sub": "x"}""", "No")]
    [InlineData("""{"A": null}""", """{"Ref": "P"}""", "Unknown")]
    [InlineData("""["a", "b"]""", """{"Fn::If": ["C", "a", "b"]}""", "Yes")]
    [InlineData("""{"A": 1}""", """{"A": 2, "Fn::Transform": {}}""", "Unknown")]
    [InlineData("""{"A": 1}""", """'{\'A\': 1}'""", "Unknown")]
    [InlineData("""{"$regex": "a"}""", "null", "Unknown")]
    [InlineData("[]", "'a'", "Unknown")]
    public void A_pattern_has_three_answers(string pattern, string value, string answer) =>
        Assert.Equal(answer, AnswerOf(JsonNode.Parse(pattern.Replace('\'', '"')), JsonNode.Parse(value.Replace('\'', '"'))).ToString());

    [Theory]
    [InlineData("""{"Properties": {"A": {"B": null}}, "Type": "T"}""", "a resource where `Type` is `T` and `A.B` is absent")]
    [InlineData("""{"Type": "T", "Properties": {"Type": "A"}}""", "a resource where `Type` is `T` and `Properties.Type` is `A`")]
    [InlineData("""{"Region": {"$not": ["cn-*", "x"]}}""", "a resource where `Region` is neither like `cn-*` nor `x`")]
    [InlineData("""{"Properties": {"L": {"A": "*", "B": {"$not": null}}}}""", "a resource where `L` has (`A` is set and `B` is set)")]
    [InlineData("""[{"Type": "T", "Path": "p"}, {"Type": "U"}]""", "a resource where (`Type` is `T` and `Path` is `p`) or `Type` is `U`")]
    public void A_condition_is_put_into_words(string where, string words) => Assert.Equal(words, new Condition(JsonElement.Parse(where)).ToString());

    [Fact]
    public void A_double_not_changes_nothing() =>
        Seeded.Sample(Gen.Select(Patterns, Values), 5000, sample =>
            Assert.Equal(AnswerOf(sample.Item1, sample.Item2), AnswerOf(Not(Not(sample.Item1)), sample.Item2))
        );

    [Fact]
    public void An_intrinsic_in_place_of_any_value_never_turns_an_answer_round()
    {
        var blurred = 0;
        Seeded.Sample(Gen.Select(Patterns, Values, Intrinsics), 5000, sample =>
        {
            var (pattern, value, intrinsic) = sample;
            var before = AnswerOf(pattern, value);
            foreach (var after in Replacements(value, intrinsic!).Select(changed => AnswerOf(pattern, changed)))
            {
                Assert.Contains(after, new[] { before, Answer.Unknown });
                blurred += before == Answer.Yes && after == Answer.Unknown ? 1 : 0;
            }
        });
        Assert.True(blurred > 500, "Too few samples had a yes to lose.");
    }

    [Fact]
    public void Adding_where_never_shows_a_notice_that_was_hidden()
    {
        var names = Seeded.Pick("aws-cdk-lib.aws_s3.Bucket", "aws-cdk-lib.aws_sqs.", "framework", "cli");
        var components = Gen.Select(names, Seeded.Pick("2.1.0", "2.2.0", "*"), Patterns);
        var trees = Seeded.Pick(TreeState.Fresh, TreeState.Stale, TreeState.Missing);
        var narrowed = 0;
        Seeded.Sample(Gen.Select(components.Array[1, 2].Array[1, 2], Values, trees), 3000, sample =>
        {
            var (alternatives, value, tree) = sample;
            var bucket = new Fact(new ComponentName("aws-cdk-lib.aws_s3.Bucket"), Versions.Parse("2.1.0"), "tree");
            var resource = new Resource(bucket.Name.Text, "S/B", "S/B/Resource", TemplateValue.Of(Element(Under("Properties", value))));
            var templates = tree == TreeState.Fresh ? new Templates([bucket], _ => [resource]) : null;
            var matcher = new Matcher(new Evidence([bucket], tree) { Templates = templates });
            Notices.Core.Outcome OutcomeOf(Func<JsonNode?, JsonNode?> where)
            {
                var all = alternatives.Select(all => all.Select(one => On(one.Item1, one.Item2).With("where", where(one.Item3))).ToArray());
                return matcher.Explain(Read(FeedOf(Dnf(1, [.. all]))).Notices[0]).Outcome;
            }

            var without = OutcomeOf(_ => null);
            var with = OutcomeOf(pattern => Under("Properties", pattern));
            Assert.True(with == without || (with < without && tree == TreeState.Fresh), $"{without} became {with}");
            narrowed += with < without ? 1 : 0;
        });
        Assert.True(narrowed > 50, "Too few conditions hid a notice.");
    }

    private static Gen<JsonNode?> Lists(Gen<JsonNode?> items) => items.Array[1, 2].Select(JsonNode? (all) => new JsonArray(all));

    private static Gen<JsonNode?> Objects(Gen<JsonNode?> values) =>
        Gen.OneOf(
            Gen.Select(Seeded.Pick("A", "B"), values, Under),
            Gen.Select(values, values, JsonNode? (first, second) => new JsonObject { ["A"] = first, ["B"] = second })
        );

    private static JsonNode? Under(string key, JsonNode? value) => new JsonObject { [key] = value?.DeepClone() };

    private static JsonNode? Not(JsonNode? pattern) => Under("$not", pattern);

    private static JsonElement Element(JsonNode? json) => JsonElement.Parse(json?.ToJsonString() ?? "null");

    private static Answer AnswerOf(JsonNode? pattern, JsonNode? value) =>
        Pattern.Read(Element(pattern), "Properties").Test(TemplateValue.Of(Element(value))).Answer;

    /// <summary>The value with each of its parts in turn, and then all of it, replaced.</summary>
    private static IEnumerable<JsonNode> Replacements(JsonNode? value, JsonNode intrinsic)
    {
        var children = value switch
        {
            JsonArray list => list.ToList(),
            JsonObject members => [.. members.Select(member => member.Value)],
            _ => [],
        };
        foreach (var (index, child) in children.Index())
        {
            foreach (var changed in Replacements(child, intrinsic))
            {
                var copy = value!.DeepClone();
                copy[index] = changed;
                yield return copy;
            }
        }

        yield return intrinsic.DeepClone();
    }
}
