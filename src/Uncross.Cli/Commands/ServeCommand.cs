using System.CommandLine;

namespace Uncross.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var config = new Option<string>("--config")
        {
            Description = "A file of settings, such as those in cluster-config/. Variables and flags override it.",
            HelpName = "FILE",
        };
        var command = new Command("serve", "Runs a node: alone on SQLite, or one of a cluster on PostgreSQL.") { config };
        var readFlags = AddFlags(command, [.. NodeConfig.Flags.Select(flag => flag.Key)]);
        command.SetAction(async (parsed, _) =>
        {
            var settings = ServeSettings.From(
                NodeConfig.Read(parsed.GetValue(config), Environment.GetEnvironmentVariable, readFlags(parsed)));
            using var stop = new StopSignal();
            return await new Server(settings).RunAsync(stop.Requested);
        });
        return command.WithExamples(
            "uncross serve --db sandbox.db --symbols samples/symbols.jsonl --clock 2017-12-01T09:00:00 --speed 0",
            "uncross serve --config cluster-config/single.ini");
    }

    /// <summary>Returns the way to read those that were given.</summary>
    public static Func<ParseResult, Dictionary<string, string>> AddFlags(Command command, string[] keys)
    {
        var flags = NodeConfig.Flags.Where(flag => keys.Contains(flag.Key))
            .Select(flag => new Option<string>($"--{flag.Key}") { Description = flag.Description, HelpName = flag.ValueName }).ToList();
        flags.ForEach(command.Add);
        return parsed =>
            flags.Where(flag => parsed.GetValue(flag) is not null)
                .ToDictionary(flag => flag.Name[2..], flag => parsed.GetRequiredValue(flag));
    }
}
