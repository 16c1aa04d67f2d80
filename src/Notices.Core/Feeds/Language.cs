using System.Diagnostics.CodeAnalysis;

namespace Notices.Core;

/// <summary>A language that CDK apps are written in.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Language
{
    private readonly string[] otherNames;

    private Language(string id, string displayName, params string[] otherNames)
    {
        Id = id;
        DisplayName = displayName;
        this.otherNames = otherNames;
    }

    /// <summary><c>language:typescript</c></summary>
    public static Language TypeScript { get; } = new("typescript", "TypeScript", "ts");

    /// <summary><c>language:javascript</c></summary>
    public static Language JavaScript { get; } = new("javascript", "JavaScript", "js");

    /// <summary><c>language:python</c></summary>
    public static Language Python { get; } = new("python", "Python", "py");

    /// <summary><c>language:java</c></summary>
    public static Language Java { get; } = new("java", "Java");

    /// <summary><c>language:dotnet</c></summary>
    public static Language DotNet { get; } = new("dotnet", ".NET", ".net", "c#", "csharp", "f#", "fsharp");

    /// <summary><c>language:go</c></summary>
    public static Language Go { get; } = new("go", "Go", "golang");

    /// <summary>All six.</summary>
    public static IReadOnlyList<Language> All { get; } = [TypeScript, JavaScript, Python, Java, DotNet, Go];

    /// <summary>The name in a feed, after <c>language:</c>.</summary>
    public string Id { get; }

    /// <summary>The name in a notice's text.</summary>
    public string DisplayName { get; }

    /// <summary>Reads a language as a user types it: <c>dotnet</c>, <c>C#</c>, <c>TypeScript</c>.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out Language? language)
    {
        var typed = text.Trim().ToLowerInvariant();
        language = All.FirstOrDefault(l => l.Id == typed || l.otherNames.Contains(typed));
        return language is not null;
    }

    /// <summary>Reads a language as <see cref="TryParse"/> does.</summary>
    /// <exception cref="NoticesException">There is no such language.</exception>
    public static Language Parse(string text) =>
        TryParse(text, out var language)
            ? language
            : throw new NoticesException($"\"{text}\" is not a CDK language. Use one of {string.Join(", ", All)}.");

    /// <inheritdoc/>
    public override string ToString() => Id;
}
