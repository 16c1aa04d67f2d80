using System.Text;
using System.Text.Json;
using CsCheck;
using Notices.Detection;

namespace Notices.Tests;

public class TreeTests : Sandbox
{
    private static readonly Gen<string> Scalar = Seeded.Pick(
        "1",
        "-0.5e3",
        "true",
        "null",
        "\"\"",
        "\"a\\\\\"",
        "\"\\\"}é\"",
        "\"a string of more than one vector's length\""
    );

    private string[] Constructs => [.. new SplitTree(At("out"), "tree").Constructs().Select(fact => fact.Name.Text).Order()];

    [Fact]
    public void Follows_a_split_tree_through_several_files()
    {
        Write("out/tree.json", """{"tree": {"children": {"a": {"fileName": "trees-1.json", "treeId": "t0"}}}}""");
        Write(
            "out/trees-1.json",
            $$$"""{"forest": {"unused": {{{TreeNode("1.0.0", "p.Unused")}}}, "t0": {"children": {"x": {{{TreeNode("1.0.0", "p.One")}}}, "y": {"treeId": "t0", "fileName": "trees-2.json"} } } } }"""
        );
        Write("out/trees-2.json", $$"""{"forest": {"t0": {{TreeNode("1.0.0", "p.Two")}} } }""");

        Assert.Equal(["p.One", "p.Two"], Constructs);
    }

    [Fact]
    public void Attributes_and_ids_that_look_like_constructs_are_not()
    {
        Write(
            "out/tree.json",
            """
            {"tree": {"attributes": {"constructInfo": {"fqn": "p.Data", "version": "1.0.0"}, "fileName": "index.js"},
              "children": {"constructInfo": {"fqn": "p.Id", "version": "1.0.0", "constructInfo": {"version": "1.0.0", "f\u0071n": "@p\/q.Real"}}}}}
            """
        );

        Assert.Equal(["@p/q.Real"], Constructs);
    }

    [Theory]
    [InlineData("""{"tree": {"fileName": "a.json", "treeId": "t"}}""", "in a circle")]
    [InlineData("""{"tree": {"fileName": "tree.json"}}""", "in a circle")]
    [InlineData("""{"tree": {"fileName": "../outside.json", "treeId": "t"}}""", "outside the assembly folder")]
    [InlineData("""{"tree": {"fileName": "link.json", "treeId": "t"}}""", "outside the assembly folder")]
    [InlineData("""{"tree": {"fileName": "gone.json", "treeId": "t"}}""", "gone.json: no such file")]
    [InlineData("""{"tree": {"fileName": "a.json", "treeId": "other"}}""", "\"other\" of the construct tree is missing")]
    [InlineData("""{"version": "tree-0.1"}""", "not a construct tree")]
    [InlineData("{\"tree\":\n{\"id\": \"A", "tree.json:2: not valid JSON: it ends early")]
    [InlineData("{\"tree\": {}} {}", "'{' is out of place")]
    public void A_tree_that_is_not_whole_is_refused(string tree, string cause)
    {
        Write("out/tree.json", tree);
        Write("out/a.json", """{"forest": {"t": {"children": {"c": {"fileName": "a.json", "treeId": "t"}}}}}""");
        File.CreateSymbolicLink(At("out/link.json"), Write("outside.json", """{"forest": {"t": {}}}"""));

        Assert.Contains(cause, Assert.Throws<NoticesException>(() => Constructs).Message);
    }

    [Fact]
    public void The_cursor_accepts_what_System_Text_Json_accepts_wherever_the_buffer_ends()
    {
        var value = Gen.Recursive<string>(
            (depth, inner) =>
                depth > 3
                    ? Scalar
                    : Gen.OneOf(
                        Scalar,
                        inner.Array[0, 3].Select(items => $"[{string.Join(", ", items)}]"),
                        inner.Array[0, 3].Select(items => $"{{{string.Join(",\n", items.Select(item => $"\"k\\\"\" :{item}"))}}}")
                    )
        );
        Seeded.Sample(Gen.Select(value, Gen.Int[1, 40], Gen.Int[0, 200], Seeded.Pick("", ",", ":", "}", "]", "[", "{")), 10_000, sample =>
        {
            var (whole, bufferSize, at, put) = sample;
            var json =
                at < whole.Length && whole[at] is ',' or ':' or '{' or '}' or '[' or ']' ? whole.Remove(at, 1).Insert(at, put) : whole;
            var cursor = new JsonCursor(new MemoryStream(Encoding.UTF8.GetBytes(json)), "x", new byte[bufferSize + 17]);
            var fault = Record.Exception(() =>
            {
                cursor.SkipValue();
                cursor.ExpectEnd();
            });
            Assert.Equal(Record.Exception(() => JsonElement.Parse(json)) is null ? null : typeof(NoticesException), fault?.GetType());
        });
    }

    [Fact]
    public void A_name_is_read_whole_wherever_the_buffer_ends() => Assert.All(Enumerable.Range(0, 60), padding =>
        {
            var cursor = new JsonCursor(
                new MemoryStream(Encoding.UTF8.GetBytes(new string(' ', padding) + """{"the key": "a \"long\" é"}""")),
                "x",
                new byte[40]
            );
            Assert.True(cursor.EnterObject());
            Assert.True(cursor.NextKey(out var key));
            Assert.Equal("the key", Encoding.UTF8.GetString(key));
            Assert.Equal("a \"long\" é", Encoding.UTF8.GetString(cursor.ReadText()));
        });
}
