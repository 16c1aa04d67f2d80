using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>A Python package index on loopback, with the wheels of a folder.</summary>
internal static class PythonIndex
{
    /// <summary>Starts one, points the sandbox's pip, uv and PDM at it, and returns its address.</summary>
    public static string Serve(Sandbox sandbox, string folder)
    {
        var index = $"{sandbox.Own(new LoopbackServer(context => Answer(context, folder))).Address}simple/";
        var variables = sandbox.Variables;
        variables["PIP_INDEX_URL"] = variables["PDM_PYPI_URL"] = index;
        variables["PIP_DISABLE_PIP_VERSION_CHECK"] = variables["POETRY_VIRTUALENVS_IN_PROJECT"] = "true";
        variables["PDM_CHECK_UPDATE"] = variables["POETRY_KEYRING_ENABLED"] = "false";
        variables["UV_PYTHON_DOWNLOADS"] = "never";
        variables["PIP_CONFIG_FILE"] = "/dev/null";
        variables["UV_CONFIG_FILE"] = sandbox.Write("../uv.toml", $"[[index]]\nurl = \"{index}\"\ndefault = true");
        return index;
    }

    /// <summary>Writes the wheel of a package that is nothing but its metadata.</summary>
    public static void AddStandIn(string folder, string name, string version, string? requires = null)
    {
        Directory.CreateDirectory(folder);
        var stem = $"{name.Replace('-', '_')}-{version}";
        using var wheel = ZipFile.Open(Path.Combine(folder, $"{stem}-py3-none-any.whl"), ZipArchiveMode.Create);
        void Add(string file, string text)
        {
            using var entry = new StreamWriter(wheel.CreateEntry($"{stem}.dist-info/{file}").Open());
            entry.Write(text);
        }

        Add("METADATA", $"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{(requires is null ? "" : $"Requires-Dist: {requires}\n")}");
        Add("WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n");
        Add("RECORD", $"{stem}.dist-info/METADATA,,\n{stem}.dist-info/WHEEL,,\n{stem}.dist-info/RECORD,,\n");
    }

    private static Task Answer(HttpContext context, string folder)
    {
        var asked = Path.GetFileName(context.Request.Path.Value!.TrimEnd('/'));
        if (asked.EndsWith(".whl", StringComparison.Ordinal))
        {
            return context.Response.SendFileAsync(Path.Combine(folder, asked));
        }

        static string Link(string wheel) =>
            $"<a href=\"/files/{Path.GetFileName(wheel)}#sha256={Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(wheel)))}\">"
            + $"{Path.GetFileName(wheel)}</a>";
        var links = Directory.GetFiles(folder, $"{asked.Replace('-', '_')}-*.whl").Select(Link);
        context.Response.ContentType = "text/html";
        context.Response.Headers.CacheControl = "no-store";
        return context.Response.WriteAsync($"<!DOCTYPE html><html><body>{string.Concat(links)}</body></html>");
    }
}
