using System.Text.RegularExpressions;

namespace Notices.Tests;

public class LayoutTests
{
    [Fact]
    public void Projects_depend_on_each_other_as_the_architecture_says()
    {
        var documented = Regex
            .Matches(File.ReadAllText(Checkout.At("docs/architecture.md")), @"(?m)^\| `src/Notices\.(\w+)` \|.*\|(.*)\|$")
            .Select(row => $"{row.Groups[1]}: {row.Groups[2].Value.Trim()}");
        var actual = Directory
            .GetFiles(Checkout.At("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(project =>
                $"{Path.GetFileName(project).Split('.')[1]}: {string.Join(", ", Regex.Matches(File.ReadAllText(project), @"Notices\.(\w+)\.csproj").Select(used => used.Groups[1].Value).Order())}"
            );
        Assert.Equal(documented.Order(), actual.Order());
    }

    [Fact]
    public void Completion_offers_only_the_types_that_the_librarys_page_lists()
    {
        var listed = Regex.Matches(File.ReadAllText(Checkout.At("docs/own-feed.md")), @"(?m)^\| `(\w+)` \|").Select(row => row.Groups[1].Value);
        Type[] ofEachLibrary = [typeof(Notice), typeof(Detection.App), typeof(Client.NoticesClient)];
        var offered = ofEachLibrary
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type => !type.IsDefined(typeof(System.ComponentModel.EditorBrowsableAttribute), inherit: false));
        Assert.Equal(listed.Order(), offered.Select(type => type.Name).Order());
    }

    [Fact]
    public void No_project_compiles_a_file_of_another() =>
        Assert.DoesNotContain(Directory.GetFiles(Checkout.At("src"), "*.csproj", SearchOption.AllDirectories), project =>
            File.ReadAllText(project).Contains("<Compile Include=\"..")
        );

    [Fact]
    public void Every_link_between_the_docs_leads_to_a_file()
    {
        var pages = Directory.GetFiles(Checkout.Root, "*.md").Concat(Directory.GetFiles(Checkout.At("docs"), "*.md"));
        Assert.All(
            pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]+)")
                    .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!))
            ),
            target => Assert.True(Path.Exists(target))
        );
    }
}
