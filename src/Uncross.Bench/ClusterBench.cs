namespace Uncross.Bench;

/// <summary>Batches of the mixed workload over HTTP, to one node and then to three, on PostgreSQL.</summary>
public static class ClusterBench
{
    private const int Clients = 10;
    private const int BatchSize = 1000;
    private const int WarmUps = 6;
    private const int Passes = 5;

    public static async Task RunAsync(BenchRun bench, string server)
    {
        foreach (var nodes in new[] { 1, 3 })
        {
            using var database = new ScratchDatabase(server);
            await MeasureAsync(bench, database.Url, nodes);
        }
    }

    private static async Task MeasureAsync(BenchRun bench, string journal, int count)
    {
        var (flow, batches) = (new Flow(bench.Seed), Math.Max(1, bench.Size(20)));
        var passes = Enumerable.Range(0, WarmUps + Passes)
            .Select(_ => Enumerable.Range(0, Clients).Select(client => Bodies(flow, client, batches)).ToArray()).ToList();
        var ports = Enumerable.Range(0, count).Select(_ => ServedNode.FreePort()).ToArray();
        var nodes = Array.ConvertAll(ports, port => new ServedNode(bench, journal, (ports, port)));
        try
        {
            await Task.WhenAll(nodes.Select(node => node.ReadyAsync()));
            await nodes[0].ListAsync();
            var timed = new List<(double Seconds, double Cpu)>();
            foreach (var pass in passes)
            {
                var cpu = nodes.Sum(node => node.CpuTime.TotalMicroseconds);
                var seconds = await BenchRun.SecondsAsync(
                    () => Task.WhenAll(pass.Select((bodies, client) => SendAsync(nodes[client % count], bodies))));
                timed.Add((seconds, nodes.Sum(node => node.CpuTime.TotalMicroseconds) - cpu));
            }

            flow.Check(journal);
            var (commands, name) = (Clients * batches * BatchSize, count == 1 ? "PostgreSQL: 1 node" : $"PostgreSQL: {count} nodes");
            bench.Report(
                $"{name}, batches of {BatchSize:N0} over HTTP", "commands/s", timed[WarmUps..].Select(pass => commands / pass.Seconds));
            bench.Report($"{name}, their CPU time for a command", "µs", timed[WarmUps..].Select(pass => pass.Cpu / commands));
        }
        finally
        {
            Array.ForEach(nodes, node => node.Dispose());
        }
    }

    /// <summary>Each client has symbols of its own, so that every symbol's commands arrive in the order of the untimed run.</summary>
    private static byte[][] Bodies(Flow flow, int client, int batches) =>
    [
        .. Enumerable.Range(0, batches).Select(_ =>
            Flow.Body(Enumerable.Range(0, BatchSize).Select(number => flow.Next((client + (number * Clients)) % Flow.SymbolCount)))),
    ];

    private static async Task SendAsync(ServedNode node, byte[][] bodies)
    {
        foreach (var body in bodies)
        {
            await node.SubmitAsync(body);
        }
    }
}
