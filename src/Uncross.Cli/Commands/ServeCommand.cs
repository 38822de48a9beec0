using System.CommandLine;

namespace Uncross.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var config = ConfigFlag();
        var command =
            new Command("serve", "Runs a node: alone on SQLite, or one of a cluster on PostgreSQL.") { config };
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
            "uncross serve --scratch --symbols samples/symbols.jsonl --crowd 7 --clock 2017-12-01T15:30:00",
            "uncross serve --scratch --play samples/day.jsonl --clock 2017-12-01T09:25:00 --speed 60",
            "uncross serve --config cluster-config/single.ini");
    }

    public static Option<string> ConfigFlag() => new("--config")
    {
        Description = "A file of settings, such as those in cluster-config/. Variables and flags override it.",
        HelpName = "FILE",
    };

    /// <summary>Adds a flag for each of these settings, and returns a function that reads the flags given.</summary>
    public static Func<ParseResult, Dictionary<string, string>> AddFlags(Command command, string[] keys)
    {
        var options = new Dictionary<string, Option>();
        foreach (var (key, valueName, description) in NodeConfig.Flags.Where(flag => keys.Contains(flag.Key)))
        {
            options[key] = valueName.Length == 0
                ? new Option<bool>($"--{key}") { Description = description }
                : new Option<string>($"--{key}") { Description = description, HelpName = valueName };
            command.Add(options[key]);
        }

        return parsed => options
            .Where(option => parsed.GetResult(option.Value) is { Implicit: false })
            .ToDictionary(
                option => option.Key, option => $"{parsed.GetResult(option.Value)!.GetValueOrDefault<object>()}");
    }
}
