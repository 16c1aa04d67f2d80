using System.Collections.Concurrent;

namespace Notices.Detection;

/// <summary>What has been learnt of the disk in one run, so that the apps of a repository share the work.</summary>
/// <param name="host">Files that the host may not read count as missing.</param>
internal sealed class FileCache(Host host)
{
    private readonly ConcurrentDictionary<string, bool> files = new();
    private readonly ConcurrentDictionary<string, bool> entries = new();
    private readonly ConcurrentDictionary<string, Lazy<object>> parsed = new();

    /// <summary>Returns true also if it cannot be told, so that the attempt to read the file reports the cause.</summary>
    public bool IsFile(string path) => files.GetOrAdd(path, Disk.MayBeFile) && host.MayRead(path);

    public bool IsFileOrFolder(string path) => entries.GetOrAdd(path, Path.Exists) && host.MayRead(path);

    /// <summary>Parses a file once for each type that it is read as. A failure is remembered too.</summary>
    public T Parse<T>(string path, Func<string, T> parse)
        where T : class
    {
        var key = $"{typeof(T).TypeHandle.Value} {path}";
        var result = parsed.GetOrAdd(key, _ => new Lazy<object>(() => parse(path)));
        return (T)result.Value;
    }
}
