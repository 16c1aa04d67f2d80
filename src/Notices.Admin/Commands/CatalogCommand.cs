using System.CommandLine;

namespace Notices.Admin;

internal static class CatalogCommand
{
    public static Command Create(Surroundings around)
    {
        var file = new Option<string>("--catalog")
        {
            HelpName = "FILE",
            Description = "The catalog to write. A new one starts as a copy of the one built in.",
            DefaultValueFactory = _ => CatalogFile.Beside(FeedFile.Usual),
            Recursive = true,
        };
        var sources = new Argument<string[]>("SOURCE")
        {
            Description = "PACKAGE for a sample of all its releases, PACKAGE@VERSION for one, or a .tgz from npm pack.",
            Arity = ArgumentArity.OneOrMore,
        };
        var add = new ExampleCommand(
            "add",
            "Read packages' constructs and releases into the catalog.",
            "notices-admin catalog add @aws-cdk/aws-glue-alpha"
        )
        {
            sources,
        };
        add.SetAction((parsed, _) => UpdateAsync(around, parsed.GetRequiredValue(file), _ => parsed.GetRequiredValue(sources)));

        var refresh = new ExampleCommand("refresh", "Add what is new of every package in the catalog.", "notices-admin catalog refresh");
        refresh.SetAction((parsed, _) => UpdateAsync(around, parsed.GetRequiredValue(file), catalog => [.. catalog.Entries.Keys]));
        return new ExampleCommand(
            "catalog",
            "Keep the catalog of the constructs and releases that exist.",
            "notices-admin catalog add aws-cdk-lib"
        )
        {
            add,
            refresh,
            file,
        };
    }

    private static async Task<int> UpdateAsync(Surroundings around, string path, Func<Catalog, string[]> sources)
    {
        using var held = AtomicFile.Lock(path);
        var start = File.Exists(path) ? CatalogFile.Read(path) : CatalogFormat.BuiltIn();
        var builder = new CatalogBuilder(start, around.Say);
        await builder.AddAsync(sources(start));

        if (builder.Catalog != start)
        {
            AtomicFile.Write(path, CatalogFormat.Write(builder.Catalog));
            var entries = builder.Catalog.Entries.Values.ToList();
            var constructs = entries.Sum(entry => entry.Constructs.Count);
            around.Print($"{path}: {Words.Count(entries.Count, "package")}, {Words.Count(constructs, "construct")}.");
        }

        foreach (var failure in builder.Failures)
        {
            around.Say($"notices-admin: {failure}");
        }

        return builder.Failures.Count == 0 ? ExitCode.Success : ExitCode.NotDone;
    }
}
