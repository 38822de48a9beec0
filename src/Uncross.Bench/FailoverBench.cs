using System.Diagnostics;

namespace Uncross.Bench;

/// <summary>Of three nodes with default settings, it kills the one that runs the clock, the slowest case.</summary>
internal static class FailoverBench
{
    private const int SymbolsAsked = 10;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task RunAsync(BenchContext bench, string server)
    {
        foreach (var count in new[] { 24, bench.Size(10_000) })
        {
            using var database = new ScratchDatabase(server);
            await MeasureAsync(bench, database.Url, count);
        }
    }

    private static async Task MeasureAsync(BenchContext bench, string journal, int count)
    {
        int[] ports = [FreePorts.One(), FreePorts.One(), FreePorts.One()];
        var nodes = ports.ToDictionary(port => port, port => new ServedNode(bench, journal, (ports, port)));
        try
        {
            await Task.WhenAll(nodes.Values.Select(node => node.ReadyAsync()));
            foreach (var some in Enumerable.Range(0, count).Chunk(1000))
            {
                await nodes[ports[0]].ListAsync(some.Select(number => new Symbol($"S{number:00000}")));
            }

            var kills = await bench.RepeatAsync(3, async () =>
            {
                var members = await AllRunningAsync(bench, nodes[ports[0]], count, least: count / 5);
                var victim = members.Single(member => member.Clock);
                var port = ports.Single(port => victim.Address.EndsWith($":{port}", StringComparison.Ordinal));
                nodes.Remove(port, out var killed);
                var took = await KillAsync(bench, killed!, victim.Symbols!, nodes.Values.First(), count);
                nodes[port] = new ServedNode(bench, journal, (ports, port));
                await nodes[port].ReadyAsync();
                return took;
            });
            var name = $"Failover, {count:N0} symbols";
            bench.Report($"{name}: orders in {SymbolsAsked} are answered", "s", kills.Select(kill => kill.Answered));
            bench.Report($"{name}: all are running again", "s", kills.Select(kill => kill.AllRunning));
        }
        finally
        {
            nodes.Values.ToList().ForEach(node => node.Dispose());
        }
    }

    private static async Task<(double Answered, double AllRunning)> KillAsync(
        BenchContext bench, ServedNode victim, List<string> symbols, ServedNode survivor, int count)
    {
        // The symbols come from all along the list, so that the order in which they restart cannot flatter the figure.
        var terms = new OrderTerms(Side.Buy, 100) { Limit = Price.Of(99) };
        var orders = ScenarioWriter.ToJsonArray(
            from number in Enumerable.Range(0, SymbolsAsked)
            let symbol = new Symbol(symbols[number * symbols.Count / SymbolsAsked])
            let key = new OrderKey("FIRM1", $"{Guid.NewGuid():N}"[..16])
            select new AddressedCommand(symbol, new EnterOrder(key, terms)));
        var silence = Stopwatch.StartNew();
        victim.Dispose();
        await survivor.SubmitAsync(orders);
        var answered = silence.Elapsed.TotalSeconds;
        await AllRunningAsync(bench, survivor, count, least: 0);
        return (answered, silence.Elapsed.TotalSeconds);
    }

    /// <param name="least">The fewest symbols that any node may have.</param>
    private static async Task<List<ServedNode.Member>> AllRunningAsync(
        BenchContext bench, ServedNode node, int count, int least)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < Patience)
        {
            var members = await node.MembersAsync();
            var running = members.ConvertAll(member => member.Symbols?.Count ?? 0);
            if (running.Sum() == count && running.Min() >= least && (least == 0 || running.Count == 3))
            {
                return members;
            }

            await Task.Delay(LookEvery, bench.Stop);
        }

        throw new BenchFailedException(
            "The symbols were not all running, and spread over the nodes, after three minutes.");
    }
}
