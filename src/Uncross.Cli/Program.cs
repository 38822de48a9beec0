using Uncross.Cli;

return await Exit.RunAsync(CommandTree.Parse(args));
