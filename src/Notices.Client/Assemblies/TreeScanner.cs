using System.Text;
using System.Text.Json;

namespace Notices.Client;

/// <summary>
/// Streams one file of a construct tree through a small buffer. It keeps each distinct construct once, so memory does
/// not grow with the tree. Only real nodes count: a <c>constructInfo</c> inside a resource's attributes is the user's data.
/// </summary>
internal sealed class TreeScanner(string source)
{
    private readonly Dictionary<string, TreePart> parts = [];
    private readonly Dictionary<string, Fact?> known = [];
    private readonly Frame[] frames = new Frame[Limits.TreeDepth + 1];
    private readonly char[] construct = new char[2048];
    private TreePart part = new();
    private Role next = Role.File;
    private string partId = TreePart.Root;
    private int nameLength;
    private int versionLength;

    private enum Role : byte { Other, File, Forest, Part, Node, Children, Info, Name, Version, FileName, TreeId }

    /// <summary>The file's subtrees by id. <paramref name="source"/> is what their facts say that they were read from.</summary>
    /// <exception cref="NoticesException">The file cannot be read or is not JSON.</exception>
    public static Dictionary<string, TreePart> Scan(string path, string source)
    {
        using var file = InputFile.Open(path);
        try
        {
            return new TreeScanner(source).Scan(Utf8Text.Open(file));
        }
        catch (JsonException e)
        {
            throw JsonFault.In(path, e);
        }
        catch (Exception e) when (e is InvalidOperationException or DecoderFallbackException)
        {
            throw new NoticesException($"{path}: a name in it is not valid text. Run cdk synth again.", e);
        }
        catch (Exception e) when (e is IOException or NotSupportedException)
        {
            throw InputFile.Fault(path, e);
        }
    }

    private Dictionary<string, TreePart> Scan(Stream stream)
    {
        var buffer = GC.AllocateUninitializedArray<byte>(64 << 10);
        var state = new JsonReaderState(new JsonReaderOptions { MaxDepth = Limits.TreeDepth });
        for (var (held, ended) = (0, false); !ended;)
        {
            var length = held + stream.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false);
            ended = length < buffer.Length;
            var reader = new Utf8JsonReader(buffer.AsSpan(0, length), ended, state);
            while (reader.Read())
            {
                Take(ref reader);
            }

            (state, held) = (reader.CurrentState, length - (int)reader.BytesConsumed);
            var rest = buffer.AsSpan(length - held, held);
            buffer = held > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
            rest.CopyTo(buffer);
        }

        return parts;
    }

    private void Take(ref Utf8JsonReader reader)
    {
        var role = next;
        next = Role.Other;
        switch (reader.TokenType)
        {
            case JsonTokenType.PropertyName when frames[reader.CurrentDepth - 1].Role is not Role.Other and var owner:
                next = RoleOf(ref reader, owner);
                break;
            case JsonTokenType.StartObject:
                Open(reader.CurrentDepth, role);
                break;
            case JsonTokenType.EndObject when frames[reader.CurrentDepth].Role is Role.Node or Role.Info:
                Close(frames[reader.CurrentDepth]);
                break;
            case JsonTokenType.String when role is Role.Name or Role.Version && reader.ValueSpan.Length < construct.Length / 2:
                (role == Role.Name ? ref nameLength : ref versionLength) = reader.CopyString(construct.AsSpan(role == Role.Name ? 0 : construct.Length / 2));
                break;
            case JsonTokenType.String when role is Role.FileName:
                frames[reader.CurrentDepth - 1].FileName = reader.GetString();
                break;
            case JsonTokenType.String when role is Role.TreeId:
                frames[reader.CurrentDepth - 1].TreeId = reader.GetString();
                break;
        }
    }

    private Role RoleOf(ref Utf8JsonReader key, Role owner)
    {
        if (owner is Role.File or Role.Forest)
        {
            partId = owner == Role.Forest ? key.GetString()! : TreePart.Root;
        }

        return owner switch
        {
            Role.Children => Role.Node,
            Role.Node when key.ValueTextEquals("children"u8) => Role.Children,
            Role.Node when key.ValueTextEquals("constructInfo"u8) => Role.Info,
            Role.Node when key.ValueTextEquals("fileName"u8) => Role.FileName,
            Role.Node when key.ValueTextEquals("treeId"u8) => Role.TreeId,
            Role.Info when key.ValueTextEquals("fqn"u8) => Role.Name,
            Role.Info when key.ValueTextEquals("version"u8) => Role.Version,
            Role.File when key.ValueTextEquals("tree"u8) => Role.Part,
            Role.File when key.ValueTextEquals("forest"u8) => Role.Forest,
            Role.Forest => Role.Part,
            _ => Role.Other,
        };
    }

    private void Open(int depth, Role role)
    {
        frames[depth] = new Frame { Role = role == Role.Part ? Role.Node : role };
        if (role == Role.Part)
        {
            parts[partId] = part = new TreePart();
        }
        else if (role == Role.Info)
        {
            (nameLength, versionLength) = (0, 0);
        }
    }

    private void Close(Frame frame)
    {
        if (frame.FileName is not null)
        {
            part.Links.Add(new TreeLink(frame.FileName, frame.TreeId ?? TreePart.Root));
        }
        else if (frame.Role == Role.Info && nameLength > 0 && Construct() is { } fact)
        {
            part.Constructs.Add(fact);
        }
    }

    // Looked up as "name version" in place, so that a construct seen before allocates nothing.
    private Fact? Construct()
    {
        construct[nameLength] = ' ';
        construct.AsSpan(construct.Length / 2, versionLength).CopyTo(construct.AsSpan(nameLength + 1));
        var key = construct.AsSpan(0, nameLength + 1 + versionLength);
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var fact))
        {
            known[key.ToString()] = fact = Versions.TryParse(key[(nameLength + 1)..].ToString(), out var version)
                ? new Fact(new ComponentName(key[..nameLength].ToString()), version, source)
                : null;
        }

        return fact;
    }

    private struct Frame
    {
        public Role Role;
        public string? FileName;
        public string? TreeId;
    }
}
