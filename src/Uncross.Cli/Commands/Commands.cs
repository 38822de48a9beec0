using System.CommandLine;

namespace Uncross.Cli;

internal static class Commands
{
    public static RootCommand All() => new RootCommand("Uncross: a stock and options exchange that follows Cboe's published rules.")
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
    }.WithExamples("uncross sample | uncross run -", "uncross demo");
}
