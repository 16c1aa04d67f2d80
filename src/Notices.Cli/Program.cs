using Notices.Cli;

var environment = UserEnvironment.Current;
return await NoticesCommand.RunAsync(args, Terminal.OfThisProcess(environment), environment);
