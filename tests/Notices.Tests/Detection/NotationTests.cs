using Notices.Detection;

namespace Notices.Tests;

/// <summary>Each ecosystem's ranges, as npm would write them.</summary>
public class NotationTests
{
    [Theory]
    [InlineData("=2.1.0", "2.1.0")]
    [InlineData("2.1", ">=2.1.0 <2.2.0")]
    [InlineData("^2.1.0-alpha.0", ">=2.1.0-alpha.0 <3.0.0")]
    [InlineData("~2.1.3 || 2.5.0", ">=2.1.3 <2.2.0 || 2.5.0")]
    [InlineData("latest", "*")]
    [InlineData("file:../lib", "*")]
    public void Npm(string text, string versions) => Assert.Equal(versions, NpmSpec.Range(text).ToString());

    [Theory]
    [InlineData("==2.150", "2.150.0")]
    [InlineData("=== 2.150.0.post1", "2.150.0")]
    [InlineData("==2.150.0a0", "2.150.0-alpha.0")]
    [InlineData("==2.150.0-alpha.0", "2.150.0-alpha.0")]
    [InlineData("==2.*", ">=2.0.0 <3.0.0")]
    [InlineData("~=2.150", ">=2.150.0 <3.0.0")]
    [InlineData("~=2.150.1", ">=2.150.1 <2.151.0")]
    [InlineData("(>=2.1, !=2.5.0, <3)", ">=2.1.0 <2.5.0 || >2.5.0 <3.0.0")]
    [InlineData(">2,!=2.5.*,<=2.9", ">2.0.0 <2.5.0 || >=2.6.0 <=2.9.0")]
    [InlineData("^2.1", ">=2.1.0 <3.0.0")]
    [InlineData("~2.1.3 || ^0.2", ">=2.1.3 <2.2.0 || >=0.2.0 <0.3.0")]
    [InlineData("*", "*")]
    [InlineData(">=3,<2", "*")]
    public void Python(string text, string versions) => Assert.Equal(versions, Pep440.Range(text).ToString());

    [Theory]
    [InlineData("2.150", "2.150.0")]
    [InlineData("[2.150.0]", "2.150.0")]
    [InlineData("[2.1,3)", ">=2.1.0 <3.0.0")]
    [InlineData("(,2.1],[2.5, )", "<=2.1.0 || >=2.5.0")]
    [InlineData("]2.1,3[", ">2.1.0 <3.0.0")]
    [InlineData("2.150.+", ">=2.150.0 <2.151.0")]
    [InlineData("[2.1,3)!!2.5.0", ">=2.1.0 <3.0.0")]
    [InlineData("latest.release", "*")]
    public void Maven_and_Gradle(string text, string versions) => Assert.Equal(versions, MavenRange.Parse(text).ToString());

    [Theory]
    [InlineData("2.150", "2.150.0")]
    [InlineData("[2.150.0-alpha.0]", "2.150.0-alpha.0")]
    [InlineData("(2.1,3.0]", ">2.1.0 <=3.0.0")]
    [InlineData("2.*", ">=2.0.0 <3.0.0")]
    [InlineData("2.150.*-*", ">=2.150.0 <2.151.0")]
    [InlineData("$(Unknown)", "*")]
    public void NuGet(string text, string versions) => Assert.Equal(versions, NuGetRange.Parse(text).ToString());
}
