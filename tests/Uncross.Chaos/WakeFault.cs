using System.Net;

namespace Uncross.Chaos;

/// <summary>
/// Freezes a node until it has been replaced, and wakes it with requests for its old symbols in its sockets.
/// Nobody else writes to those symbols, since a successor's write would be enough to stop the old owner's.
/// </summary>
internal sealed class WakeFault(Rig rig, Day day, History history, Random random, CancellationToken cancel)
{
    private readonly List<OpenConnection> _connections = [];

    public async Task<string> PlayAsync()
    {
        var (victim, owned) = await PickAsync();
        var others = rig.Three.Where(node => node != victim).ToList();
        var live = new Recorder(history, call => rig.SendAsync(others[Random.Shared.Next(others.Count)], call), cancel);
        var read = owned[0];
        var ordered = owned[1];
        var halted = owned[2];
        Func<Recorder, Task>[] requests =
        [
            recorder => recorder.ReadBookAsync(read.Symbol),
            recorder => recorder.ReadStatusAsync(read.Symbol),
            recorder => recorder.ReadEventsAsync(read.Symbol, from: 1),
            ordered.BidAsync,
            halted.HaltAsync,
        ];
        try
        {
            var queued = requests.Select(request => Queue(request, victim, others[0])).ToList();
            await victim.SignalAsync("STOP");
            var frozen = history.Now;
            var takeover = TakeOverAsync(live, read, [ordered, halted]);
            await Wait.UntilAsync(
                "its symbols to move", () => takeover.IsCompleted || others.Exists(other => !other.IsRunning), cancel);
            var back = (history.Now - frozen).TotalSeconds;

            var sent = queued.ConvertAll(send => send());
            await victim.SignalAsync("CONT");
            var answers = await Task.WhenAll(_connections.Select(connection => connection.Answer!));
            await victim.ExitAsync(cancel);
            rig.Start(victim);
            await rig.SuperviseAsync("the requests to be answered", Task.WhenAll([takeover, .. sent]), cancel);
            await rig.SuperviseAsync("the halt to be tried", TryOutAsync(live, ordered, halted), cancel);
            return $"node {victim.Number} was frozen, and trading was back after {back:0.0} s. It woke with "
                + $"{answers.Length} requests in its sockets, gave 200 to {answers.Count(IsOk)}, and exited";
        }
        finally
        {
            _connections.ForEach(connection => connection.Dispose());
        }
    }

    private static bool IsOk(HttpAnswer answer) => answer.Status == HttpStatusCode.OK;

    // One of three nodes has at least three of the seven or more quiet underlyings.
    private async Task<(NodeProcess Victim, List<Underlying> Owned)> PickAsync()
    {
        var recorder = new Recorder(history, rig, Random.Shared, cancel);
        var nodes = rig.Three.OrderBy(_ => random.Next()).ToList();
        var victim = nodes[0];
        List<Underlying> owned = [];
        await Wait.UntilAsync("a node to own three quiet underlyings", async () =>
        {
            var bids = Task.WhenAll(day.QuietUnderlyings.Select(underlying => underlying.BidAsync(recorder)));
            await rig.SuperviseAsync("the bids to be answered", bids, cancel);
            foreach (var node in nodes)
            {
                var symbols = await rig.SymbolsOnAsync(node);
                victim = node;
                owned = [.. day.QuietUnderlyings.Where(underlying => symbols.Contains(underlying.Symbol))];
                if (owned.Count >= 3)
                {
                    return true;
                }
            }

            return false;
        }, cancel);

        // Once the victim has found these symbols on itself, it asks no other node where they are.
        var atVictim = new Recorder(history, call => rig.SendAsync(victim, call), cancel);
        await Task.WhenAll(owned.Select(underlying => atVictim.ReadBookAsync(underlying.Symbol)));
        return (victim, owned);
    }

    // The first try goes into a connection that is opened now, and any retry to a node that stays.
    private Func<Task> Queue(Func<Recorder, Task> request, NodeProcess victim, NodeProcess other)
    {
        var connection = new OpenConnection(victim);
        _connections.Add(connection);
        return () => request(new Recorder(history, SendAsync, cancel));

        Task<HttpAnswer> SendAsync(HttpCall call) =>
            connection.Answer is null ? connection.SendAsync(call) : rig.SendAsync(other, call);
    }

    // The bid makes the victim's book stale. The other symbols are only read, which starts them on their new nodes.
    private async Task TakeOverAsync(Recorder live, Underlying bidFor, Underlying[] onlyRead)
    {
        await bidFor.BidAsync(live);
        foreach (var underlying in onlyRead)
        {
            await UntilAnsweredAsync(() => live.ReadBookAsync(underlying.Symbol));
        }
    }

    // Whichever node acknowledged the order and the halt, they must hold on the others.
    private async Task TryOutAsync(Recorder live, Underlying ordered, Underlying halted)
    {
        await UntilAnsweredAsync(() => live.ReadBookAsync(ordered.Symbol));
        await UntilAnsweredAsync(() => live.ReadStatusAsync(halted.Symbol));
        await UntilAnsweredAsync(() => live.ReadStatusAsync(halted.Series));
        await halted.CrossSeriesAsync(live);
        await halted.ResumeAsync(live);
    }

    private Task UntilAnsweredAsync<T>(Func<Task<T?>> read)
        where T : Read => Wait.UntilAsync("a read to be answered", async () => await read() is not null, cancel);
}
