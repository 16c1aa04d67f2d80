using System.CommandLine;
using Notices.Pack;

var output = new Option<DirectoryInfo>("--out") { Description = "The folder for the packages.", Required = true };
var binary = new Option<FileInfo>("--binary") { Description = "The native notices.", Required = true }.AcceptExistingOnly();
var platform = new Argument<string>("PLATFORM").AcceptOnlyFromAmong(Platform.Names);
var platforms = new Argument<string[]>("PLATFORM") { Arity = ArgumentArity.OneOrMore }.AcceptOnlyFromAmong(Platform.Names);

var native = new Command("native", "Write one platform's npm package and wheel.") { platform, binary, output };
native.SetAction(parsed =>
{
    var folder = Directory.CreateDirectory(parsed.GetRequiredValue(output).FullName);
    var program = NativeProgram.Read(parsed.GetRequiredValue(binary), Platform.Named(parsed.GetRequiredValue(platform)));
    NpmPackages.WriteNative(program, folder);
    Wheel.Write(program, folder);
});

var main = new Command("main", "Write the main npm package, which depends on those of the platforms.") { platforms, output };
main.SetAction(parsed =>
{
    var folder = Directory.CreateDirectory(parsed.GetRequiredValue(output).FullName);
    NpmPackages.WriteMain(parsed.GetRequiredValue(platforms).Select(Platform.Named), folder);
});

return new RootCommand("Wraps the native notices for npm and pip.") { native, main }
    .Parse(args)
    .Invoke();
