using System.Diagnostics;

namespace Uncross.Bench;

/// <summary>Three nodes with the default settings, of which the clock's is killed: the slowest case.</summary>
public static class FailoverBench
{
    private const int SymbolsAsked = 10;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task RunAsync(BenchRun bench, string server)
    {
        foreach (var count in new[] { 24, bench.Size(10_000) })
        {
            using var database = new ScratchDatabase(server);
            await MeasureAsync(bench, database.Url, count);
        }
    }

    private static async Task MeasureAsync(BenchRun bench, string journal, int count)
    {
        int[] ports = [ServedNode.FreePort(), ServedNode.FreePort(), ServedNode.FreePort()];
        var nodes = ports.ToDictionary(port => port, port => new ServedNode(bench, journal, (ports, port)));
        try
        {
            await Task.WhenAll(nodes.Values.Select(node => node.ReadyAsync()));
            foreach (var some in Enumerable.Range(0, count).Chunk(1000))
            {
                await nodes[ports[0]].SubmitAsync(
                    Flow.Body(some.Select(number => new AddressedCommand(new Symbol($"S{number:00000}"), MixedWorkload.Listing))));
            }

            var kills = await bench.RepeatAsync(3, async () =>
            {
                var victim = (await AllRunningAsync(bench, nodes[ports[0]], count, least: count / 5)).Single(member => member.Clock);
                var port = ports.Single(port => victim.Address.EndsWith($":{port}", StringComparison.Ordinal));
                nodes.Remove(port, out var killed);
                var took = await KillAsync(bench, killed!, victim.Symbols!, nodes.Values.First(), count);
                nodes[port] = new ServedNode(bench, journal, (ports, port));
                await nodes[port].ReadyAsync();
                return took;
            });
            bench.Report($"Failover, {count:N0} symbols: orders in {SymbolsAsked} are answered", "s", kills.Select(kill => kill.Answered));
            bench.Report($"Failover, {count:N0} symbols: all are running again", "s", kills.Select(kill => kill.AllRunning));
        }
        finally
        {
            nodes.Values.ToList().ForEach(node => node.Dispose());
        }
    }

    private static async Task<(double Answered, double AllRunning)> KillAsync(
        BenchRun bench, ServedNode victim, List<string> symbols, ServedNode survivor, int count)
    {
        // From all along the list, so that the order in which the rest are started cannot flatter the figure.
        var orders = Flow.Body(Enumerable.Range(0, SymbolsAsked).Select(number => new AddressedCommand(
            new Symbol(symbols[number * symbols.Count / SymbolsAsked]),
            new EnterOrder(new OrderKey("FIRM1", $"{Guid.NewGuid():N}"[..16]), new OrderTerms(Side.Buy, 100) { Limit = Price.Of(99) }))));
        var silence = Stopwatch.StartNew();
        victim.Dispose();
        await survivor.SubmitAsync(orders);
        var answered = silence.Elapsed.TotalSeconds;
        await AllRunningAsync(bench, survivor, count, least: 0);
        return (answered, silence.Elapsed.TotalSeconds);
    }

    /// <param name="least">The fewest symbols that any node may have.</param>
    private static async Task<List<ServedNode.Member>> AllRunningAsync(BenchRun bench, ServedNode node, int count, int least)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; await Task.Delay(LookEvery, bench.Stop))
        {
            var members = await node.MembersAsync();
            var running = members.ConvertAll(member => member.Symbols?.Count ?? 0);
            if (running.Sum() == count && running.Min() >= least && (least == 0 || running.Count == 3))
            {
                return members;
            }
        }

        throw new BenchFailedException("The symbols were not all running, and spread over the nodes, after three minutes.");
    }
}
