namespace Notices.Core;

/// <summary>A CloudFormation resource, with the construct that it belongs to.</summary>
/// <param name="Construct">The class of the nearest construct that was asked for.</param>
/// <param name="ConstructPath">That construct's path.</param>
/// <param name="Path">The path of the resource itself.</param>
/// <param name="Value">Its <c>Type</c>, <c>Path</c>, <c>Region</c> and <c>Properties</c>; null where those could not be learnt.</param>
/// <param name="Doubt">Why <paramref name="Value"/> is null.</param>
internal sealed record Resource(string Construct, string ConstructPath, string Path, TemplateValue? Value, string? Doubt = null);

/// <summary>The templates of an app's fresh assembly. They are not opened until a condition needs them.</summary>
/// <param name="Packages">The packages whose installed version is also the one that wrote the templates.</param>
/// <param name="ResourcesOf">Finds the resources at or under the constructs of some classes.</param>
internal sealed record Templates(IReadOnlyList<Fact> Packages, Func<HashSet<string>, List<Resource>> ResourcesOf);
