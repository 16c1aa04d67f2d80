using System.Globalization;
using Tomlyn;
using Tomlyn.Parsing;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Notices.Detection;

/// <summary>One text value of a TOML or YAML file, with the keys that lead to it. An item of a list has its index as its key.</summary>
internal sealed record Setting(string[] Keys, string Value)
{
    /// <exception cref="NoticesException">The file is not TOML.</exception>
    public static List<Setting> ReadToml(string path)
    {
        var walk = new Walk(path);
        try
        {
            var parser = TomlParser.Create(TextFile.Text(path));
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
                        walk.Value(parser.GetString());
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
        var walk = new Walk(path);
        try
        {
            var anchors = new Dictionary<AnchorName, string>();
            var parser = new Parser(new StringReader(text));
            while (parser.MoveNext())
            {
                switch (parser.Current)
                {
                    case MappingStart or SequenceStart:
                        walk.Open(isList: parser.Current is SequenceStart);
                        break;
                    case MappingEnd or SequenceEnd:
                        walk.Close();
                        break;
                    case Scalar key when walk.AwaitsKey:
                        walk.Key(key.Value);
                        break;
                    case Scalar scalar:
                        anchors[scalar.Anchor] = scalar.Value;
                        walk.Value(scalar.Value);
                        break;
                    case AnchorAlias alias:
                        walk.Value(anchors.GetValueOrDefault(alias.Value, "*"));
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
            // The parser fails so on a bracket that is not closed, with a message about its own state.
            throw new NoticesException($"{path}: not valid YAML. Look for a bracket that is not closed.", e);
        }

        return walk.Settings;
    }

    private sealed class Level(bool isList)
    {
        public string? Key { get; set; } = isList ? "0" : null;

        private int Items { get; set; }

        public void Advance() => Key = isList ? (++Items).ToString(CultureInfo.InvariantCulture) : null;
    }

    private sealed class Walk(string path)
    {
        private const int Depth = 64;

        private readonly List<Level> levels = [];

        public List<Setting> Settings { get; } = [];

        public bool AwaitsKey => levels is [.., { Key: null }];

        public void Key(string key) => levels[^1].Key = key;

        public void Open(bool isList)
        {
            if (levels.Count == Depth)
            {
                throw new NoticesException($"{path}: nested deeper than the limit of {Depth} levels.");
            }

            levels.Add(new Level(isList));
        }

        public void Close()
        {
            levels.RemoveAt(levels.Count - 1);
            levels.LastOrDefault()?.Advance();
        }

        public void Value(string value)
        {
            Settings.Add(new Setting([.. levels.Select(level => level.Key ?? "")], value));
            levels.LastOrDefault()?.Advance();
        }
    }
}
