using Uncross.Cli;

// An argument that starts with @ is taken as it is, and not as the name of a file of arguments.
var parsed = CommandTree.Create().Parse(args, new() { ResponseFileTokenReplacer = null });
return await Exit.RunAsync(parsed);
