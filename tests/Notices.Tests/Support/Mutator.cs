using System.Text;

namespace Notices.Tests;

/// <summary>Damages a file at random: bytes, stretches, and whole values, which keeps it well-formed enough to get past the parser.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly string[] Values =
    [
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[null]",
        "0",
        "-1",
        "1.5",
        "1e999",
        "99999999999999999999",
        "\"\"",
        "\" \"",
        "\".\"",
        "\"..\"",
        "\"/\"",
        "\"@\"",
        "\"*\"",
        "\"\\u0000\"",
        "\"\\ud800\"",
        "\"0001-01-01\"",
        "\"9999-12-31\"",
        "\"99999999999999999999.0.0\"",
        "\"1.0.0-\"",
        "\"<0.0.0-0\"",
        "\"language:\"",
        "\"{resolve:\"",
        "\"{resolve:}\"",
        "\"https://.\"",
        "\"${a}\"",
        "\"$(a)\"",
        "\"tree.json\"",
    ];

    private static readonly string[] Pieces =
    [
        .. Values,
        .. "\"'`\\{}[]<>(),:=@#&*!|-+.~^$/ \t\r\n\0".Select(c => $"{c}"),
        "||",
        " - ",
        "😀",
        "\u202e",
        "\uFEFF",
        "```\n",
        "<!-- notices:begin -->",
        "<!-- notices:end -->",
        "[[package]]\n",
        "-r ",
    ];

    private readonly Random random = new(seed);

    public T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public byte[] Mutate(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + random.Next(1, 40));
            var quote = Array.IndexOf(bytes, (byte)'"', start);
            var closing = quote < 0 ? -1 : Array.IndexOf(bytes, (byte)'"', quote + 1);
            bytes = random.Next(12) switch
            {
                0 => [.. bytes[..start], .. bytes[end..]],
                1 => [.. bytes[..end], .. bytes[start..]],
                2 => bytes[..start],
                3 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(start + 1, bytes.Length)..]],
                > 6 when closing > 0 => [.. bytes[..quote], .. Encoding.UTF8.GetBytes(Pick(Values)), .. bytes[(closing + 1)..]],
                _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(Pick(Pieces)), .. bytes[start..]],
            };
        }

        return bytes;
    }
}
