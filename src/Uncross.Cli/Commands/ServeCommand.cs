using System.CommandLine;

namespace Uncross.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var config = new Option<string>("--config") { Description = "A file of settings, such as those in cluster-config/. Variables and flags override it.", HelpName = "FILE" };
        var flags = NodeConfig.Flags.Select(flag => new Option<string>($"--{flag.Key}") { Description = flag.Description, HelpName = flag.ValueName }).ToList();
        var command = new Command("serve", "Runs a node: alone on SQLite, or one of a cluster on PostgreSQL.") { config };
        flags.ForEach(command.Add);
        command.SetAction(async (parsed, _) =>
        {
            var given = flags.Where(flag => parsed.GetValue(flag) is not null).ToDictionary(flag => flag.Name[2..], flag => parsed.GetRequiredValue(flag));
            var settings = ServeSettings.From(NodeConfig.Read(parsed.GetValue(config), Environment.GetEnvironmentVariable, given));
            using var stop = new StopSignal();
            return await new Server(settings).RunAsync(stop.Requested);
        });
        return command.WithExamples(
            "uncross serve --db sandbox.db --symbols samples/symbols.jsonl --clock 2017-12-01T09:00:00 --speed 0",
            "uncross serve --config cluster-config/single.ini");
    }
}
