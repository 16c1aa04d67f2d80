using System.CommandLine;

namespace Notices.Admin;

internal static class NewCommand
{
    public static Command Create(Surroundings around)
    {
        var (feed, catalog, form) = (FeedFile.Argument(), CatalogFile.Option(), new NoticeForm(around));
        var command = new ExampleCommand(
            "new",
            "Add a notice to the top of the feed. What the options leave open is asked for.",
            "notices-admin new --issue 31885 --title \"Deploys hang\" --overview \"Upgrade to 2.1106.0.\" --component \"cli@>=2.1103.0 <2.1106.0\""
        )
        {
            feed,
            catalog,
        };
        form.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(feed);
            var validator = new FeedValidator(CatalogFile.For(path, parsed.GetValue(catalog)), around.Today);
            var notice = form.Fill(parsed, FeedFile.ReadSound(path).Repository!);

            // Read again, since answering the questions may have taken minutes.
            using var held = AtomicFile.Lock(path);
            var old = FeedFile.ReadSound(path);
            var edited = JsonListEditor.Insert(old.File.Text.Bytes.Span, "notices", notice, atStart: true);
            var current = FeedDocument.Parse(edited, path);
            var faults = validator
                .Check(new FeedChanges(old, current), [])
                .Where(fault => fault.NoticeIndex == 0 || fault.Severity == Severity.Error)
                .ToList();
            faults.ForEach(fault => around.Say($"{fault.Severity.Word()} {fault.Code}: {fault.Message}"));
            if (faults.Exists(fault => fault.Severity == Severity.Error))
            {
                around.Say($"notices-admin: {path} is unchanged. This is what was given:\n{NoticeForm.Show(notice)}");
                return ExitCode.ErrorsFound;
            }

            AtomicFile.Write(path, old.File.Text.SaveAlike(edited));
            var added = current.NoticeAt(0)!;
            around.Print(
                $"{NoticeBlock.Format(added)}\nAdded to {path}, for:\n{string.Join('\n', Audience.Of(added).Select(sentence => $"  {sentence}"))}"
            );
            return ExitCode.Success;
        });
        return command;
    }
}
