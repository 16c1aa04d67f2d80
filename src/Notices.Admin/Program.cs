using Notices.Admin;

return await AdminCommand.RunAsync(args, Surroundings.OfThisProcess());
