using System.CommandLine;
using Uncross.Cli;

var uncross = new RootCommand("Uncross: a stock and options exchange that follows Cboe's published rules.")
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

return await Exit.AfterAsync(uncross.WithExamples("uncross run samples/day.jsonl").Parse(args, new() { ResponseFileTokenReplacer = null }));
