return await Notices.Api.ServiceCommand.RunAsync(args, Console.Out, Console.Error);
