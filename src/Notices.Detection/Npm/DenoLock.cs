using System.Text;

namespace Notices.Detection;

/// <summary>Reads <c>deno.lock</c>, versions 2 to 5.</summary>
internal static class DenoLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json => Parse(json, path, wanted));

    private static NpmLock Parse(JsonCursor json, string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted) { HidesAliases = true };
        ReadSections(json, file, wanted);
        return file;
    }

    // The versions differ in which of "npm" and "packages" holds the other, and in where "specifiers" stands.
    private static void ReadSections(JsonCursor json, NpmLock file, PackageNames wanted)
    {
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("specifiers"u8))
            {
                ReadSpecifiers(json, file);
            }
            else if (key.SequenceEqual("npm"u8) || key.SequenceEqual("packages"u8))
            {
                ReadSections(json, file, wanted);
            }
            else
            {
                if (wanted.Npm(NpmSpec.NameIn(key)) is not null)
                {
                    var (name, version) = NpmSpec.Split(Encoding.UTF8.GetString(key));
                    file.AddElsewhere(file.Entry(name, name, version.Split('_')[0]));
                }

                json.SkipValue();
            }
        }
    }

    // Specifiers are the project's own imports. Each maps to "1.0.0_peer@2.0.0", which before version 4 has the package's name in front.
    private static void ReadSpecifiers(JsonCursor json, NpmLock file)
    {
        foreach (var key in json.Members())
        {
            var name = NpmSpec.Split(Encoding.UTF8.GetString(key.StartsWith("npm:"u8) ? key[4..] : key)).Name;
            var resolved = Encoding.UTF8.GetString(json.ReadText());
            var version = resolved.Split('_')[0].Split('@')[^1];
            file.AddFor(NpmLock.Root, file.Entry(name, name, version));
        }
    }
}
