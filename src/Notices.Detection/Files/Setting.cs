using Tomlyn;
using Tomlyn.Parsing;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Notices.Detection;

/// <summary>One text value of a TOML or YAML file, with the keys that lead to it. An item of a list has its index as its key.</summary>
internal sealed record Setting(string[] Keys, string Value)
{
    /// <summary>The number of the value's line, from 1. Null for one that a YAML alias repeats.</summary>
    public int? Line { get; init; }

    /// <summary>Where a TOML value starts in its line, from 0.</summary>
    public int Column { get; init; }

    /// <exception cref="NoticesException">The file is not TOML.</exception>
    public static List<Setting> ReadToml(string path) => ParseToml(SourceText.Read(path));

    /// <exception cref="NoticesException">The text is not TOML.</exception>
    public static List<Setting> ParseToml(SourceText source)
    {
        var path = source.File;
        var walk = new SettingWalk(path);
        try
        {
            var parser = TomlParser.Create(source.Text);
            while (parser.MoveNext())
            {
                switch (parser.Current.Kind)
                {
                    case TomlParseEventKind.StartTable or TomlParseEventKind.StartArray:
                        walk.Open(isList: parser.Current.Kind == TomlParseEventKind.StartArray);
                        break;
                    case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                        walk.Close();
                        break;
                    case TomlParseEventKind.PropertyName:
                        walk.Key(parser.GetPropertyName());
                        break;
                    case TomlParseEventKind.String:
                        walk.Value(parser.GetString(), parser.Current.Span?.Start.Line + 1, parser.Current.Span?.Start.Column ?? 0);
                        break;
                }
            }
        }
        catch (TomlException e)
        {
            throw new NoticesException($"{path}: not valid TOML: {e.Message}", e);
        }

        return walk.Settings;
    }

    /// <exception cref="NoticesException">The text is not YAML.</exception>
    public static List<Setting> ParseYaml(string text, string path)
    {
        var walk = new SettingWalk(path);
        try
        {
            var parser = new Parser(new StringReader(text));
            while (parser.MoveNext())
            {
                switch (parser.Current)
                {
                    case NodeEvent start and (MappingStart or SequenceStart):
                        walk.Open(isList: start is SequenceStart, start.Anchor);
                        break;
                    case MappingEnd or SequenceEnd:
                        walk.Merge();
                        walk.Close();
                        break;
                    case Scalar scalar:
                        walk.Anchor(scalar.Anchor, scalar.Value);
                        walk.KeyOrValue(scalar.Value, (int)scalar.Start.Line);
                        break;
                    case AnchorAlias alias:
                        walk.Repeat(alias.Value);
                        break;
                }
            }
        }
        catch (YamlException e)
        {
            throw new NoticesException($"{path}: not valid YAML: {e.Message}", e);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException)
        {
            // The parser throws these for a bracket that is not closed, with a message that would not help a user.
            throw new NoticesException($"{path}: not valid YAML. Look for a bracket that is not closed.", e);
        }

        return walk.Settings;
    }
}
