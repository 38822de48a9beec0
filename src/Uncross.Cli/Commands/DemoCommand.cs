using System.CommandLine;

namespace Uncross.Cli;

internal static class DemoCommand
{
    private static readonly string[] ServeFlags = ["http", "fix", "pitch"];

    public static Command Create()
    {
        var seed = Flags.Seed("Another number gives another day.");
        var speed = new Option<string>("--speed")
        {
            Description = "One speed for the whole day, in place of the demo's own pace.",
            HelpName = "N",
        };
        var db = Flags.Db(
            "A new journal: an SQLite file or a postgres:// URL. The default is a new file in journals/.",
            required: false);
        var command = new Command(
            "demo", "Serves an invented trading day on a fast clock, with every kind of auction in three minutes.")
        {
            seed,
            speed,
            db,
        };
        var readFlags = ServeCommand.AddFlags(command, ServeFlags);
        command.SetAction(async (parsed, _) =>
        {
            var given = readFlags(parsed);
            given["clock"] = $"{DemoDay.Start.Date:O}T{DemoDay.Start.Time}";
            given["speed"] = parsed.GetValue(speed) ?? "0";
            var settings = ServeSettings.From(NodeConfig.Read(null, _ => null, given));
            var journal = parsed.GetValue(db) ?? NewJournal.PathFor("demo");
            RequireUnused(journal);
            using var stop = new StopSignal();
            var server = new Server(settings with { Db = journal, Symbols = new SymbolList(DemoDay.Listings, []) })
            {
                WhileServing = async (node, address, cancel) =>
                {
                    Console.WriteLine($"Open {address} to watch the day. Ctrl-C stops it.");
                    var setsPace = parsed.GetValue(speed) is null;
                    await new DemoPlayer(node.Venue, parsed.GetValue(seed), setsPace).PlayAsync(cancel);
                    Console.WriteLine(
                        "The day is over, and the console stays open. Try: "
                        + $"uncross explain BOLT --auction halt --db {node.Venue.Journal.Name}");
                },
            };
            return await server.RunAsync(stop.Requested);
        });
        return command.WithExamples("uncross demo", "uncross demo --seed 7 --http 127.0.0.1:9000");
    }

    private static void RequireUnused(string journal)
    {
        using var database = JournalDatabase.Open(journal, JournalAccess.WriteAlone);
        if (new JournalReader(database).Lengths().Count > 0)
        {
            throw new JournalRefusedException(
                $"{database.Name} is in use already, and the demo would add invented orders to it. "
                + "Name a new journal.");
        }
    }
}
