using System.Diagnostics;
using System.Net;

namespace Uncross.Chaos;

/// <summary>Each fault starts from three healthy nodes and says what it did. The rig heals afterwards.</summary>
internal sealed class NodeFaults(Rig rig, History history, Random random, CancellationToken cancel)
{
    public async Task<string> KillAsync(bool theClock)
    {
        var (victim, name) = await PickAsync(theClock);
        var symbols = await rig.SymbolsOnAsync(victim);
        victim.Kill();
        var silence = Stopwatch.StartNew();
        await Task.WhenAll(symbols.Select(symbol => AnswersAgainAsync(victim, symbol)));
        rig.Start(victim);
        return $"kill -9 of {name}: "
            + $"its {symbols.Count} symbols answered again after {silence.Elapsed.TotalSeconds:0.0} s";
    }

    public async Task<string> FreezeAsync()
    {
        var (victim, name) = await PickAsync(random.Next(2) == 0);
        await victim.SignalAsync("STOP");
        await ReplacedAsync(victim);
        await Task.Delay(random.Next(1000, 4000), cancel);
        await victim.SignalAsync("CONT");
        await victim.ExitAsync(cancel);
        rig.Start(victim);
        return $"{name} was frozen until it had been replaced, woke, and exited";
    }

    // It can still reach the database and the clients, which is the dangerous case.
    public async Task<string> PartitionAsync()
    {
        var (victim, name) = await PickAsync(random.Next(2) == 0);
        var others = string.Join(", ", rig.All.Where(node => node != victim).Select(node => node.ClusterPort));
        await Shell.RunAsync("nft -f - <<<\"$1\"", $$"""
            table inet chaos {
              chain out {
                type filter hook output priority 0;
                tcp dport {{victim.ClusterPort}} drop
                tcp sport {{victim.ClusterPort}} drop
                meta skgid {{victim.Group}} tcp dport { {{others}} } drop
              }
            }
            """);
        await victim.ExitAsync(cancel);
        await ReplacedAsync(victim);
        rig.Start(victim);
        await Wait.UntilAsync(
            $"{name} to listen", async () => (await rig.SendAsync(victim, new("/healthz"))).Status is not null, cancel);
        await Task.Delay(TimeSpan.FromSeconds(4), cancel);
        if (await rig.IsReadyAsync(victim)
            && (await Task.WhenAll(rig.Three.Select(rig.IsReadyAsync))).Count(isReady => isReady) > 1)
        {
            history.Complaints.Enqueue($"{name} founded a second cluster behind the partition");
        }

        await Shell.RunAsync("nft delete table inet chaos");
        return $"{name} was cut off, exited, and waited behind the partition when started again";
    }

    public async Task<string> JoinAsync()
    {
        var fourth = rig.All[3];
        rig.Start(fourth);
        await Wait.UntilAsync(
            "the fourth node to take symbols",
            async () => !fourth.IsRunning || (await rig.SymbolsOnAsync(fourth)).Count > 0,
            cancel);
        await Task.Delay(random.Next(2000), cancel);
        await fourth.SignalAsync("TERM");
        await fourth.ExitAsync(cancel);
        return "a fourth node joined, took symbols, and left";
    }

    public async Task<string> RollAsync()
    {
        foreach (var node in rig.Three.OrderBy(_ => random.Next()))
        {
            await node.SignalAsync("TERM");
            await node.ExitAsync(cancel);
            rig.Start(node);
            await rig.HealAsync(cancel);
        }

        return "each node in turn had SIGTERM and was started again";
    }

    public Task<string> KillAllAsync()
    {
        Parallel.ForEach(rig.Three, node => node.Kill());
        rig.Three.ToList().ForEach(rig.Start);
        return Task.FromResult("kill -9 of all three nodes at once");
    }

    private async Task<(NodeProcess Victim, string Name)> PickAsync(bool theClock)
    {
        var address = (await rig.MembersAsync(rig.Three[0])).Where(member => member.GetProperty("clock").GetBoolean())
            .Select(member => member.Text("address")).FirstOrDefault();
        var candidates = rig.Three.Where(node => (node.ClusterAddress == address) == theClock)
            .DefaultIfEmpty(rig.Three[0])
            .ToList();
        var victim = candidates[random.Next(2) % candidates.Count];
        return (victim, $"node {victim.Number}{(victim.ClusterAddress == address ? " (the clock's)" : "")}");
    }

    private Task AnswersAgainAsync(
        NodeProcess victim, string symbol) => WhileOthersRunAsync(victim, $"{symbol} to answer", async other =>
        (await rig.SendAsync(other, new($"/v1/symbols/{symbol}"))).Status == HttpStatusCode.OK);

    private Task ReplacedAsync(
        NodeProcess victim) => WhileOthersRunAsync(victim, $"node {victim.Number} to be removed", async other =>
        await rig.MembersAsync(other) is { Length: > 0 } members
        && members.All(member => member.Text("address") != victim.ClusterAddress));

    // On a starved machine the survivors may lose each other too. The rig then starts them again, and counts that.
    private Task WhileOthersRunAsync(NodeProcess victim, string what, Func<NodeProcess, Task<bool>> holds)
    {
        var others = rig.Three.Where(node => node != victim).ToList();
        return Wait.UntilAsync(
            what, async () => others.Exists(other => !other.IsRunning) || await holds(others[0]), cancel);
    }
}
