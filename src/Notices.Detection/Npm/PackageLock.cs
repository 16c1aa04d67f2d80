using System.Text;

namespace Notices.Detection;

/// <summary><c>package-lock.json</c> and <c>npm-shrinkwrap.json</c>, versions 1 to 3.</summary>
internal static class PackageLock
{
    private const string Modules = "node_modules/";

    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            var file = new NpmLock(path, wanted) { Members = [] };
            for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
            {
                if (key.SequenceEqual("packages"u8))
                {
                    // Version 2 goes on to repeat it all for older npms.
                    ReadPackages(json, file, wanted);
                    return file;
                }

                if (key.SequenceEqual("dependencies"u8))
                {
                    ReadVersion1(json, file, entry => file.AddFor(NpmLock.Root, entry));
                }
                else
                {
                    json.SkipValue();
                }
            }

            return file;
        });

    // Each key is the folder that a package is installed in.
    private static void ReadPackages(JsonCursor json, NpmLock file, PackageNames wanted)
    {
        Span<byte> folder = stackalloc byte[4096];
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            var modulesAt = key.LastIndexOf("node_modules/"u8);
            if (modulesAt < 0 || !key.TryCopyTo(folder))
            {
                file.Members!.Add(Encoding.UTF8.GetString(key));
                json.SkipValue();
                continue;
            }

            var name = folder[(modulesAt + Modules.Length)..key.Length];
            if (ReadEntry(json, wanted.Npm(name), wanted) is not ({ } package, var version))
            {
                continue;
            }

            var entry = file.Entry(Encoding.UTF8.GetString(name), package, version);
            var owner = Encoding.UTF8.GetString(folder[..modulesAt]);
            if (owner.Contains(Modules, StringComparison.Ordinal))
            {
                file.AddElsewhere(entry);
            }
            else
            {
                file.AddFor(owner.TrimEnd('/'), entry);
            }
        }
    }

    // npm writes "name", which only an alias has, before "version"; a file that was sorted has them in that order too.
    private static (string? Package, string? Version) ReadEntry(JsonCursor json, string? package, PackageNames wanted)
    {
        string? version = null;
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            if (key.SequenceEqual("name"u8))
            {
                package = wanted.Npm(json.ReadText());
            }
            else if (package is not null && key.SequenceEqual("version"u8))
            {
                version = Encoding.UTF8.GetString(json.ReadText());
            }
            else
            {
                json.SkipValue();
            }
        }

        return (package, version);
    }

    private static void ReadVersion1(JsonCursor json, NpmLock file, Action<Mention?> add)
    {
        for (var inside = json.EnterObject(); inside && json.NextKey(out var nameBytes); )
        {
            var name = Encoding.UTF8.GetString(nameBytes);
            for (var inEntry = json.EnterObject(); inEntry && json.NextKey(out var key); )
            {
                if (key.SequenceEqual("version"u8))
                {
                    var (package, version) = NpmSpec.Target(name, Encoding.UTF8.GetString(json.ReadText()));
                    add(file.Entry(name, package, version));
                }
                else if (key.SequenceEqual("dependencies"u8))
                {
                    ReadVersion1(json, file, file.AddElsewhere);
                }
                else
                {
                    json.SkipValue();
                }
            }
        }
    }
}
