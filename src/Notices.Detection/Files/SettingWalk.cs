using System.Globalization;
using YamlDotNet.Core;

namespace Notices.Detection;

/// <summary>Turns a parser's events into settings, with YAML's aliases and merge keys written out.</summary>
internal sealed class SettingWalk(string path)
{
    private const int Depth = 64;
    private const int MostRepeated = 20_000;
    private const string MergeKey = "<<";

    private readonly List<Level> levels = [];

    // What stands under each anchor, with the keys from there down.
    private readonly Dictionary<AnchorName, List<Setting>> anchors = [];
    private int repeated;

    public List<Setting> Settings { get; } = [];

    private bool AwaitsKey => levels is [.., { Key: null }];

    public void Key(string key) => levels[^1].Key = key;

    public void Value(string value, int? line, int column = 0)
    {
        Add([], value, line, column);
        levels.LastOrDefault()?.Advance();
    }

    public void KeyOrValue(string text, int? line)
    {
        if (AwaitsKey)
        {
            Key(text);
        }
        else
        {
            Value(text, line);
        }
    }

    public void Open(bool isList, AnchorName anchor = default)
    {
        RefuseDeeperThanLimit(levels.Count + 1);
        levels.Add(new Level(isList, Settings.Count, anchor));
    }

    public void Close()
    {
        var level = levels[^1];
        levels.RemoveAt(levels.Count - 1);
        if (!level.Anchor.IsEmpty)
        {
            anchors[level.Anchor] = Settings[level.Start..].ConvertAll(setting => setting with { Keys = setting.Keys[levels.Count..] });
        }

        levels.LastOrDefault()?.Advance();
    }

    public void Anchor(AnchorName anchor, string value)
    {
        if (!anchor.IsEmpty)
        {
            anchors[anchor] = [new Setting([], value)];
        }
    }

    /// <summary>Writes out a YAML alias by repeating the settings under its anchor.</summary>
    public void Repeat(AnchorName alias)
    {
        if (!anchors.TryGetValue(alias, out var settings))
        {
            throw new NoticesException($"{path}: the alias *{alias} names an anchor that is missing, comes later or contains it.");
        }

        if (settings is [{ Keys: [] } scalar])
        {
            KeyOrValue(scalar.Value, line: null);
            return;
        }

        repeated += settings.Count;
        if (repeated > MostRepeated)
        {
            throw new NoticesException($"{path}: its aliases repeat more than the limit of {MostRepeated} values.");
        }

        settings.ForEach(setting => Add(setting.Keys, setting.Value, line: null));
        levels.LastOrDefault()?.Advance();
    }

    /// <summary>
    /// Moves the settings under a merge key into the open mapping. The mapping's own keys win, then those that were merged first.
    /// </summary>
    public void Merge()
    {
        var level = levels[^1];
        if (!level.HasMergeKey)
        {
            return;
        }

        var depth = levels.Count - 1;
        (int Rank, string[] Keys) Unmerged(string[] keys) =>
            keys[depth..] switch
            {
                [MergeKey, var index, _, ..] when int.TryParse(index, out var rank) => (rank, keys[(depth + 2)..]),
                [MergeKey, _, ..] => (0, keys[(depth + 1)..]),
                var own => (-1, own),
            };
        var entries = Settings[level.Start..].ConvertAll(setting => (Place: Unmerged(setting.Keys), setting.Value));
        Settings.RemoveRange(level.Start, entries.Count);
        foreach (var rivals in entries.GroupBy(entry => entry.Place.Keys[0]))
        {
            var best = rivals.Min(entry => entry.Place.Rank);
            var winners = rivals.Where(entry => entry.Place.Rank == best);
            Settings.AddRange(winners.Select(entry => new Setting([.. KeysHere().Take(depth), .. entry.Place.Keys], entry.Value)));
        }
    }

    private IEnumerable<string> KeysHere() => levels.Select(level => level.Key ?? "");

    private void Add(string[] further, string value, int? line, int column = 0)
    {
        RefuseDeeperThanLimit(levels.Count + further.Length);
        Settings.Add(new Setting([.. KeysHere(), .. further], value) { Line = line, Column = column });
    }

    private void RefuseDeeperThanLimit(int depth)
    {
        if (depth > Depth)
        {
            throw new NoticesException($"{path}: nested deeper than the limit of {Depth} levels.");
        }
    }

    /// <param name="start">The index of its first setting.</param>
    private sealed class Level(bool isList, int start, AnchorName anchor)
    {
        public string? Key { get; set; } = isList ? "0" : null;

        public int Start => start;

        public AnchorName Anchor => anchor;

        public bool HasMergeKey { get; private set; }

        private int Items { get; set; }

        public void Advance()
        {
            HasMergeKey |= Key == MergeKey;
            Key = isList ? (++Items).ToString(CultureInfo.InvariantCulture) : null;
        }
    }
}
