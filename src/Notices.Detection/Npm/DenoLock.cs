using System.Text;

namespace Notices.Detection;

/// <summary><c>deno.lock</c>, versions 2 to 5.</summary>
internal static class DenoLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            var file = new NpmLock(path, wanted) { HidesAliases = true };
            ReadSections(json, file);
            return file;
        });

    // The versions differ in which of "npm" and "packages" holds the other, and in where "specifiers" stands.
    private static void ReadSections(JsonCursor json, NpmLock file)
    {
        for (var inside = json.EnterObject(); inside && json.NextKey(out var keyBytes); )
        {
            var key = Encoding.UTF8.GetString(keyBytes);
            if (key == "specifiers")
            {
                ReadSpecifiers(json, file);
            }
            else if (key is "npm" or "packages")
            {
                ReadSections(json, file);
            }
            else
            {
                var (name, version) = NpmSpec.Split(key);
                file.AddElsewhere(version.Length == 0 ? null : file.Entry(name, name, version.Split('_')[0]));
                json.SkipValue();
            }
        }
    }

    // The project's own imports. Each leads to "1.0.0_peer@2.0.0", which before version 4 has the package in front.
    private static void ReadSpecifiers(JsonCursor json, NpmLock file)
    {
        for (var inside = json.EnterObject(); inside && json.NextKey(out var key); )
        {
            var name = NpmSpec.Split(Encoding.UTF8.GetString(key.StartsWith("npm:"u8) ? key[4..] : key)).Name;
            var resolved = Encoding.UTF8.GetString(json.ReadText());
            var version = resolved.Split('_')[0].Split('@')[^1];
            file.AddFor(NpmLock.Root, file.Entry(name, name, version));
        }
    }
}
