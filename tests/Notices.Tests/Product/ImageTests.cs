namespace Notices.Tests;

/// <summary>The Dockerfile's own lines, carried out in plain folders. No image is built here.</summary>
public class ImageTests : SourceSandbox
{
    [Fact]
    public async Task What_the_Dockerfile_copies_builds_and_starts_serves_the_feed()
    {
        var (stage, folder, entry) = (0, "", "");
        foreach (var line in File.ReadLines(Checkout.At("Dockerfile")))
        {
            switch (line.Split(' '))
            {
                case ["FROM", ..]:
                    stage++;
                    break;
                case ["WORKDIR", var path]:
                    folder = At($"stage{stage}{path}");
                    break;
                case ["COPY", "--from=build", var from, var to]:
                    Copy(At($"stage1{from}"), Path.Combine(folder, to));
                    break;
                case ["COPY", .. var patterns, var to]:
                    foreach (
                        var from in patterns.SelectMany(pattern => Directory.GetFileSystemEntries(Checkout.Root, pattern.TrimEnd('/')))
                    )
                    {
                        Copy(from, Path.Combine(folder, to, File.Exists(from) ? Path.GetFileName(from) : ""));
                    }

                    break;
                case ["RUN", ..]:
                    await Shell($"cd '{folder}'; {line[4..]}");
                    break;
                case ["ENTRYPOINT", ..]:
                    entry = string.Join(' ', JsonNode.Parse(line[11..])!.AsArray());
                    break;
            }
        }

        Directory.Delete(At("stage1"), recursive: true);
        var address = await Start(Checkout.Tool("bash"), "-c", $"cd '{folder}'; exec {entry} --urls http://127.0.0.1:0")
            .WaitFor(@"http://127\.0\.0\.1:\d+/notices.json");
        Assert.Equal([37013], await Listed("--feed", address, "--no-detect", "--component", "cli@2.1104.0", "--timeout", "30"));
    }
}
