using Uncross.Cli;

return await Exit.AfterAsync(Commands.All().Parse(args, new() { ResponseFileTokenReplacer = null }));
