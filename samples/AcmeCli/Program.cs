// A CLI that has nothing to do with the CDK, and shows its own notices.
using Notices.Client;
using Notices.Core;

var feed = Environment.GetEnvironmentVariable("ACME_FEED") ?? "https://notices.acme.example/notices.json";
var notices = new NoticesClient(NoticesOptions.ForHost(feed, "acme-cli", "1.4.0"));

if (args is ["acknowledge", var id])
{
    try
    {
        await notices.AcknowledgeAsync(TypedId.Parse(id), new AcknowledgementTerms(AcknowledgementScope.User));
        return 0;
    }
    catch (NoticesException e)
    {
        Console.Error.WriteLine(e.Message);
        return 2;
    }
}

var pending = notices.Begin();
Console.WriteLine("Acme does its work.");
Console.Error.Write(NoticeText.WithAdvice(pending.Finish(), program: "acme", colour: false));
return 0;
