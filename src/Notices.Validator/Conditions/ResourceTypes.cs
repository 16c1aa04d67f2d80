using System.Text.Json;
using System.Text.RegularExpressions;

namespace Notices.Validator;

/// <summary>CloudFormation's resource types, each with the shape of its <c>Properties</c>.</summary>
internal static partial class ResourceTypes
{
    private const string Custom = "Custom::";

    // Releases of the library write these. The specification lacks them, or the properties that a custom resource adds.
    private static readonly string[] WithAnyProperties =
    [
        "AWS::BedrockAgentCore::Browser",
        "AWS::CDK::Metadata",
        "AWS::CloudFormation::CustomResource",
        "AWS::DataSync::StorageSystem",
        "AWS::DynamoDB::Backup",
        "AWS::IoT1Click::Device",
        "AWS::IoT1Click::Placement",
        "AWS::IoT1Click::Project",
    ];

    private static readonly Lazy<Dictionary<string, Lazy<ValueShape>>> Known = new(Load);

    /// <summary>The shapes of the types that a name or a wildcard stands for; none where it stands for no type.</summary>
    public static List<ValueShape> Matching(Wildcard name)
    {
        if (name.Literal is { } literal && Known.Value.TryGetValue(literal, out var only))
        {
            return [only.Value];
        }

        var shapes = Known.Value.Where(type => name.Matches(type.Key)).Select(type => type.Value.Value).ToList();
        return IsOutsideSpecification(name) ? [.. shapes, ValueShape.Anything] : shapes;
    }

    /// <summary>The type that an author probably meant.</summary>
    public static string? Meant(string typed)
    {
        var parts = typed.Split(':', StringSplitOptions.RemoveEmptyEntries);
        if (parts is [var first, var rest] && Spelling.Nearest(first, ["Custom"]) is not null)
        {
            return Custom + rest == typed ? null : Custom + rest;
        }

        // Such as "S3::Bucket" or "Amazon::S3::Bucket".
        var inAws = $"AWS::{string.Join("::", parts.TakeLast(2))}";
        return Spelling.Nearest(typed, Known.Value.Keys) ?? Spelling.Nearest(inAws, Known.Value.Keys);
    }

    private static bool IsOutsideSpecification(Wildcard name) =>
        name.Text.Split("::") switch
        {
            ["Custom", var own] => CustomName().IsMatch(own),

            // AWS's own extensions in the registry, whose names are a slip away from those of its services.
            ["AWSQS", [_, ..], ..] => true,
            [var vendor, [_, ..], ..] when OtherVendor().IsMatch(vendor) => IsOfTheRegistry(name),
            _ => name.Literal is null && name.Matches(Custom),
        };

    // Anyone can register Vendor::Service::Name, so only what looks like a slip for a known type is refused.
    private static bool IsOfTheRegistry(Wildcard name)
    {
        var parts = name.Text.Split("::");
        if (name.Literal is null)
        {
            var inAws = new Wildcard($"AWS{name.Text[parts[0].Length..]}");
            return parts.Length >= 3 && !Known.Value.Keys.Any(inAws.Matches);
        }

        return parts is [_, _, [_, ..]] or [_, _, _, "MODULE"] && Spelling.Nearest(name.Text, Known.Value.Keys) is null;
    }

    private static Dictionary<string, Lazy<ValueShape>> Load()
    {
        using var stream = typeof(ResourceTypes).Assembly.GetManifestResourceStream("resource-types.json")!;
        using var json = JsonDocument.Parse(stream);
        var types = new Dictionary<string, Lazy<ValueShape>>();
        foreach (var type in json.RootElement.GetProperty("types").EnumerateObject())
        {
            var texts = type.Value.EnumerateArray().Select(item => item.GetString()!).ToList();
            types[type.Name] = new(() => ValueShape.Read(texts));
        }

        foreach (var name in WithAnyProperties)
        {
            types[name] = new(ValueShape.Anything);
        }

        return types;
    }

    [GeneratedRegex(@"^[A-Za-z0-9_@*-]+\z")]
    private static partial Regex CustomName();

    [GeneratedRegex(@"^(?!(aws|alexa|amazon|custom)\z)[a-z0-9]{2,}\z", RegexOptions.IgnoreCase)]
    private static partial Regex OtherVendor();
}
