using System.CommandLine;

namespace Uncross.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A scenario in JSON Lines or CSV, or market data. '-' is standard input.",
        };
        var db = Flags.Db(
            "The journal: an SQLite file or a postgres:// URL. A used one is resumed. Without it, "
            + "a new file in journals/.",
            required: false);
        var events = new Option<string>("--events")
        {
            Description = "Writes the journal's events here as JSON Lines. '-' prints them, and no summary.",
            HelpName = "OUT",
        };
        var until = Flags.Time(
            "--until", "Stops after this time of the file's last day. A later run goes on from there.");
        var rules = Flags.Rules();
        var all = new Option<bool>("--all") { Description = "Lists every execution that differs from market data's." };
        var verbose = new Option<bool>("--verbose") { Description = "Logs what the actors and the cluster do." };
        var command = new Command(
            "run", "Plays a file through the sharded actors and the journal, and prints a summary.")
        {
            file, db, events, until, rules, all, verbose,
        };
        var readInput = ServeCommand.AddFlags(command, [.. PlayedInput.Flags.Select(flag => flag.Key)]);
        command.SetAction((parsed, _) => new FileRun(parsed.GetRequiredValue(file))
        {
            Db = parsed.GetValue(db),
            Events = parsed.GetValue(events),
            Input = PlayedInput.From(NodeConfig.Read(null, _ => null, readInput(parsed))),
            ListsAll = parsed.GetValue(all),
            Until = parsed.GetValue(until) ?? TimeOfDay.LastInstant,
            Rules = parsed.GetValue(rules),
            IsVerbose = parsed.GetValue(verbose),
        }.RunAsync());
        return command.WithExamples(
            "uncross run samples/day.jsonl --db day.db", "uncross run samples/day.jsonl --until 09:30:00 --events -");
    }
}
