using System.CommandLine;

namespace Uncross.Cli;

internal static class DemoCommand
{
    public static Command Create()
    {
        var seed = Flags.Seed("Another number gives another day. It is the same as --crowd.");
        var config = ServeCommand.ConfigFlag();
        var command = new Command(
            "demo", "Serves a crowd and a staged day on a fast clock, with every kind of auction in three minutes.")
        {
            seed, config,
        };
        var readFlags = ServeCommand.AddFlags(command, [.. NodeConfig.Flags.Select(flag => flag.Key)]);
        Describe(
            command,
            "--db",
            "A new journal: an SQLite file or a postgres:// URL. The default is a new file in journals/.");
        Describe(command, "--speed", "One speed for the whole day, in place of the demo's own pace.");
        Describe(command, "--clock", "Where the clock starts. The default is 2017-12-01T09:25:00.");
        command.SetAction((parsed, _) =>
        {
            var flags = readFlags(parsed);
            if (parsed.GetResult(seed) is { Implicit: false } && !flags.TryAdd("crowd", $"{parsed.GetValue(seed)}"))
            {
                throw new UsageException("--seed and --crowd are the same flag. Give one of them.");
            }

            // The variables are left out, because those of a real node must not give the demo its journal.
            return RunAsync(NodeConfig.Read(parsed.GetValue(config), _ => null, flags));
        });
        return command.WithExamples("uncross demo", "uncross demo --seed 7 --http 127.0.0.1:9000 --fix 127.0.0.1:9878");
    }

    private static void Describe(Command command, string flag, string description) =>
        command.Options.Single(option => option.Name == flag).Description = description;

    private static async Task<int> RunAsync(NodeConfig config)
    {
        var isStaged = !config.Has("play");
        var setsPace = isStaged && !config.Has("speed");
        config.Suggest("crowd", "1");
        if (isStaged)
        {
            config.Suggest("clock", $"{DemoDay.Start.Date:O}T{DemoDay.Start.Time}");
            config.Suggest("speed", "0");
        }

        var settings = ServeSettings.From(config, staged: true);
        if (!settings.IsScratch)
        {
            settings = settings with { Db = settings.Db ?? NewJournal.PathFor("demo") };
            RequireUnused(settings);
        }

        using var stop = new StopSignal();
        var server = new Server(settings)
        {
            WhileServing = async (node, address, cancel) =>
            {
                Console.WriteLine($"Open {address} to watch the day. Ctrl-C stops it.");
                if (isStaged)
                {
                    await DemoDay.WatchAsync(node.Venue, setsPace, cancel);
                    Console.WriteLine(
                        "The day is over, and the console stays open. Try: "
                        + $"uncross explain BOLT --auction halt --db {node.Venue.Journal.Name}");
                }
            },
        };
        return await server.RunAsync(stop.Requested);
    }

    // The nodes of a cluster share their journal. Each still refuses one that holds anything but this day.
    private static void RequireUnused(ServeSettings settings)
    {
        if (settings.Node.Seeds.Count > 0)
        {
            return;
        }

        using var database = JournalDatabase.Open(settings.Db!, JournalAccess.WriteAlone);
        if (new JournalReader(database).Lengths().Count > 0)
        {
            throw new JournalRefusedException(
                $"{database.Name} is in use already, and the demo would add invented orders to it. "
                + "Name a new journal.");
        }
    }
}
