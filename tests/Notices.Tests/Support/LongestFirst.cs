using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(Notices.Tests.LongestFirst))]

namespace Notices.Tests;

/// <summary>Starts the install test first. It takes as long as all others together, and would else end the run alone.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => !collection.TestCollectionDisplayName.Contains(nameof(InstallTests)))];
}
