using System.CommandLine;
using System.Runtime.InteropServices;
using Uncross.Bench;

namespace Uncross.Cli;

internal static class BenchCommand
{
    private enum Group : byte
    {
        Rules,
        Run,
        Latency,
        Close,
        Cluster,
        Failover,
        Years,
    }

    public static Command Create()
    {
        var only = Flags.Keyword<Group>("--only", "Runs one group of benchmarks.");
        var postgres = new Option<string>("--postgres")
        {
            Description = "A server for the cluster and failover groups, on which it may create and drop databases.",
            HelpName = "URL",
        };
        var quick = new Option<bool>("--quick")
        {
            Description = "A fiftieth of the work, once: it shows that the benchmarks run, and its figures mean little.",
        };
        var seed = new Option<int>("--seed") { Description = "Seeds the workloads.", HelpName = "N", DefaultValueFactory = _ => 1 };
        var json = Flags.Json();
        var command = new Command("bench", "Measures the rules, the journal and the nodes on generated workloads, in a few minutes.")
        {
            only,
            postgres,
            quick,
            seed,
            json,
        };
        command.SetAction(async (parsed, _) =>
        {
            var server = parsed.GetValue(postgres);
            if (parsed.GetValue(only) is { } chosen && NeedsPostgres(chosen) && server is null)
            {
                throw new UsageException($"--only {Keywords<Group>.NameOf(chosen)} needs --postgres URL.");
            }

            using var stop = new StopSignal();
            using var bench = new BenchRun(NewJournal.Folder(), parsed.GetValue(seed), parsed.GetValue(quick), stop.Requested);
            try
            {
                foreach (var group in Enum.GetValues<Group>().Where(group => group == (parsed.GetValue(only) ?? group)))
                {
                    await RunAsync(group, bench, server);
                }
            }
            catch (Exception error) when (stop.Requested.IsCancellationRequested || error is BenchFailedException)
            {
                return stop.Requested.IsCancellationRequested
                    ? Exit.Saying(Exit.Interrupted, "Interrupted.")
                    : Exit.Saying(Exit.Failed, error.Message);
            }

            Print(bench.Figures, parsed.GetValue(json));
            return Exit.Done;
        });
        return command.WithExamples("uncross bench", "uncross bench --only cluster --postgres postgres://me@localhost/postgres --json");
    }

    private static bool NeedsPostgres(Group group) => group is Group.Cluster or Group.Failover;

    private static Task RunAsync(Group group, BenchRun bench, string? postgres)
    {
        if (NeedsPostgres(group) && postgres is null)
        {
            Console.Error.WriteLine($"Leaving out the {Keywords<Group>.NameOf(group)}, which needs --postgres URL.");
            return Task.CompletedTask;
        }

        Console.Error.WriteLine($"Measuring: {Keywords<Group>.NameOf(group)}");
        return group switch
        {
            Group.Rules => Task.Run(() => RulesBench.Run(bench)),
            Group.Run => RunBench.RunAsync(bench),
            Group.Latency => LatencyBench.RunAsync(bench),
            Group.Close => CloseBench.RunAsync(bench),
            Group.Cluster => ClusterBench.RunAsync(bench, postgres!),
            Group.Failover => FailoverBench.RunAsync(bench, postgres!),
            _ => YearsBench.RunAsync(bench),
        };
    }

    private static void Print(IReadOnlyList<Figure> figures, bool asJson)
    {
        var machine = $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
        using var page = new Page(showsAllRows: true);
        if (asJson)
        {
            page.Json(new { Machine = machine, Figures = figures });
            return;
        }

        page.Table(["What", ">Median", "", ">Least", ">Most", ">Runs"], figures, figure =>
            [figure.Name, Text(figure.Median), figure.Unit, Text(figure.Least), Text(figure.Most), $"{figure.Runs}"], machine);

        static string Text(double value) => Math.Abs(value) >= 100 ? $"{value:N0}" : $"{value:0.00}";
    }
}
