namespace Uncross.Bench;

/// <summary>Batches of the mixed workload over HTTP, to one node and then to three, on PostgreSQL.</summary>
internal static class ClusterBench
{
    private const int Clients = 10;
    private const int BatchSize = 1000;
    private const int WarmUpsEach = 6;
    private const int Passes = 5;

    public static async Task RunAsync(BenchContext bench, string server)
    {
        var alone = await MeasureAsync(bench, server, count: 1);
        var three = await MeasureAsync(bench, server, count: 3);
        bench.Report("PostgreSQL: CPU time for a command, 3 nodes to 1", "times", three / alone);
    }

    /// <returns>The nodes' CPU time for a command.</returns>
    private static async Task<double> MeasureAsync(BenchContext bench, string server, int count)
    {
        using var database = new ScratchDatabase(server);
        var journal = database.Url;
        var flow = new VenueWorkload(bench.Seed);
        var batches = Math.Max(1, bench.Size(20));

        // Each node compiles its own hot code, and so needs as many commands to warm up as a node alone.
        var warmUps = WarmUpsEach * count;
        var passes = Enumerable.Range(0, warmUps + Passes)
            .Select(_ => Enumerable.Range(0, Clients).Select(client => Bodies(flow, client, batches)).ToArray())
            .ToList();
        var ports = Enumerable.Range(0, count).Select(_ => FreePorts.One()).ToArray();
        var nodes = Array.ConvertAll(ports, port => new ServedNode(bench, journal, (ports, port)));
        try
        {
            await Task.WhenAll(nodes.Select(node => node.ReadyAsync()));
            await nodes[0].ListAsync(VenueWorkload.Symbols);
            var timed = new List<(double Seconds, double Cpu)>();
            foreach (var pass in passes)
            {
                var cpu = nodes.Sum(node => node.CpuTime.TotalMicroseconds);
                var seconds = await BenchContext.SecondsAsync(
                    () => Task.WhenAll(pass.Select((bodies, client) => SendAsync(nodes[client % count], bodies))));
                timed.Add((seconds, nodes.Sum(node => node.CpuTime.TotalMicroseconds) - cpu));
            }

            flow.Check(journal);
            var commands = Clients * batches * BatchSize;
            var name = count == 1 ? "PostgreSQL: 1 node" : $"PostgreSQL: {count} nodes";
            var rates = timed[warmUps..].Select(pass => commands / pass.Seconds);
            var cpuTimes = timed[warmUps..].Select(pass => pass.Cpu / commands);
            bench.Report($"{name}, batches of {BatchSize:N0} over HTTP", "commands/s", rates);
            return bench.Report($"{name}, their CPU time for a command", "µs", cpuTimes);
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }
    }

    /// <summary>
    /// Each client has symbols of its own, so that every symbol's commands arrive in the order of the untimed run.
    /// </summary>
    private static byte[][] Bodies(VenueWorkload flow, int client, int batches)
    {
        return [.. Enumerable.Range(0, batches).Select(_ => ScenarioWriter.ToJsonArray(Batch()))];

        IEnumerable<AddressedCommand> Batch() => Enumerable.Range(0, BatchSize)
            .Select(number => flow.Next((client + (number * Clients)) % VenueWorkload.SymbolCount));
    }

    private static async Task SendAsync(ServedNode node, byte[][] bodies)
    {
        foreach (var body in bodies)
        {
            await node.SubmitAsync(body);
        }
    }
}
