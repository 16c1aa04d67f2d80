// Read when the first socket is made. It is the runtime's half of the inline scheduling that Service asks of Kestrel.
const string InlineCompletions = "DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS";
Environment.SetEnvironmentVariable(InlineCompletions, Environment.GetEnvironmentVariable(InlineCompletions) ?? "1");

return await Notices.Api.ServiceCommand.RunAsync(args, Console.Out, Console.Error);
