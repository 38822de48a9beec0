using System.CommandLine;

namespace Uncross.Cli;

/// <summary>The <c>uncross</c> command with all its subcommands.</summary>
internal static class CommandTree
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Uncross: a stock and options exchange that follows Cboe's published rules.")
        {
            RunCommand.Create(),
            CheckCommand.Create(),
            EventsCommand.Create(),
            AuditCommand.Create(),
            BookCommand.Create(),
            ExplainCommand.Create(),
            ExportCommand.Create(),
            WhatIfCommand.Create(),
            TablesCommand.Create(),
            LobsterCommand.Create(),
            PitchCommand.Create(),
            CredentialCommand.Create(),
            ServeCommand.Create(),
            DemoCommand.Create(),
            BenchCommand.Create(),
            SampleCommand.Create(),
        };
        return root.WithExamples("uncross sample | uncross run -", "uncross demo");
    }

    /// <summary>No arguments ask for help, and so does <c>help</c> before a command.</summary>
    public static ParseResult Parse(string[] arguments)
    {
        string[] meant = arguments switch
        {
            [] or ["help"] => ["--help"],
            ["help", var command, ..] => [command, "--help"],
            _ => arguments,
        };

        // An argument that starts with @ is taken as it is, and not as the name of a file of arguments.
        return Create().Parse(meant, new() { ResponseFileTokenReplacer = null });
    }
}
