using System.Runtime.InteropServices;
using System.Text;

namespace Notices.Detection;

/// <summary>
/// Collects the part of <c>pnpm-lock.yaml</c> that says what each member asks for, without the plain dependencies on unwanted
/// packages. In a monorepo those are thousands of lines, and parsing them as YAML would take ten times as long as a whole run.
/// </summary>
internal sealed class PnpmHead(PackageNames wanted)
{
    // These are the indents that pnpm writes. Nothing is dropped from a file that is laid out otherwise.
    private const int DependencyIndent = 6;
    private const int FieldIndent = 8;

    private readonly List<byte> text = [];
    private int? startOfOtherPackage;
    private bool isDropping;

    public void Add(ReadOnlySpan<byte> line)
    {
        var content = line.TrimStart((byte)' ');
        var indent = line.Length - content.Length;
        if (indent < FieldIndent)
        {
            var isOther = indent == DependencyIndent && IsOtherPackage(content);
            startOfOtherPackage = isOther ? text.Count : null;

            // Version 5 has name and version on one line.
            isDropping = isOther && IsPlainVersion(content);
        }
        else if (indent == FieldIndent && startOfOtherPackage is { } start && content.StartsWith("version:"u8) && IsPlainVersion(content))
        {
            CollectionsMarshal.SetCount(text, start);
            isDropping = true;
        }

        if (!isDropping)
        {
            text.AddRange(line);
            text.Add((byte)'\n');
        }
    }

    public override string ToString() => Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(text));

    /// <summary>Whether the value is a version or a range, and so no link and no alias.</summary>
    private static bool IsPlainVersion(ReadOnlySpan<byte> entry)
    {
        var value = entry[(entry.IndexOf((byte)':') + 1)..].TrimStart(" ^~"u8);
        return value.Length > 0 && char.IsAsciiDigit((char)value[0]);
    }

    private bool IsOtherPackage(ReadOnlySpan<byte> entry)
    {
        var colon = entry.IndexOf((byte)':');
        return colon > 0 && wanted.Npm(entry[..colon].Trim(" '\""u8)) is null;
    }
}
