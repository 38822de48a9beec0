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
            EventsCommand.Create(),
            AuditCommand.Create(),
            BookCommand.Create(),
            ExplainCommand.Create(),
            ExportCommand.Create(),
            PitchCommand.Create(),
            CredentialCommand.Create(),
            ServeCommand.Create(),
            DemoCommand.Create(),
            BenchCommand.Create(),
            SampleCommand.Create(),
        };
        return root.WithExamples("uncross sample | uncross run -", "uncross demo");
    }
}
