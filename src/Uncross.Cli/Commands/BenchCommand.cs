using System.CommandLine;
using System.Runtime.InteropServices;
using Uncross.Bench;

namespace Uncross.Cli;

internal static class BenchCommand
{
    public static Command Create()
    {
        var only = Flags.Keyword<BenchGroup>("--only", "Runs one group of benchmarks.");
        var postgres = new Option<string>("--postgres")
        {
            Description = "A server for the cluster and failover groups, on which it may create and drop databases.",
            HelpName = "URL",
        };
        var quick = new Option<bool>("--quick")
        {
            Description =
                "A fiftieth of the work, once: it shows that the benchmarks run, and its figures mean little.",
        };
        var seed = Flags.Seed("Seeds the workloads.");
        var json = Flags.Json();
        var command = new Command(
            "bench", "Measures the rules, the journal and the nodes on generated workloads, in a few minutes.")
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
            var chosen = parsed.GetValue(only);
            if (chosen is not null && BenchSuite.NeedsPostgres(chosen.Value) && server is null)
            {
                throw new UsageException($"--only {Keywords<BenchGroup>.NameOf(chosen.Value)} needs --postgres URL.");
            }

            var groups = chosen is null ? Enum.GetValues<BenchGroup>() : [chosen.Value];
            using var stop = new StopSignal();
            using var bench = new BenchSuite(
                NewJournal.Folder(), parsed.GetValue(seed), parsed.GetValue(quick), stop.Requested);
            try
            {
                foreach (var group in groups)
                {
                    await RunAsync(group, bench, server);
                }
            }
            catch (Exception) when (stop.Requested.IsCancellationRequested)
            {
                return Exit.WithMessage(Exit.Interrupted, "Interrupted.");
            }
            catch (BenchFailedException error)
            {
                return Exit.WithMessage(Exit.Failed, error.Message);
            }

            Print(bench.Figures, parsed.GetValue(json));
            return Exit.Done;
        });
        return command.WithExamples(
            "uncross bench", "uncross bench --only cluster --postgres postgres://me@localhost/postgres --json");
    }

    private static Task RunAsync(BenchGroup group, BenchSuite bench, string? postgres)
    {
        var name = Keywords<BenchGroup>.NameOf(group);
        if (BenchSuite.NeedsPostgres(group) && postgres is null)
        {
            Console.Error.WriteLine($"Leaving out the {name}, which needs --postgres URL.");
            return Task.CompletedTask;
        }

        Console.Error.WriteLine($"Measuring: {name}");
        return bench.RunAsync(group, postgres);
    }

    private static void Print(IReadOnlyList<Figure> figures, bool asJson)
    {
        var machine = $"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, "
            + RuntimeInformation.FrameworkDescription;
        using var page = new OutputPage(showsAllRows: true);
        if (asJson)
        {
            page.Json(new { Machine = machine, Figures = figures });
            return;
        }

        page.Table(["What", ">Median", "", ">Least", ">Most", ">Runs"], figures, Row, machine);

        static string[] Row(Figure figure) =>
            [figure.Name, Text(figure.Median), figure.Unit, Text(figure.Least), Text(figure.Most), $"{figure.Runs}"];

        static string Text(double value) => Math.Abs(value) >= 100 ? $"{value:N0}" : $"{value:0.00}";
    }
}
