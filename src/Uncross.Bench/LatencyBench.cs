using System.Net;
using System.Net.Sockets;

namespace Uncross.Bench;

/// <summary>From a new order's sending to its acknowledgement, over HTTP and FIX, with one node on SQLite.</summary>
internal static class LatencyBench
{
    private const int LightRate = 300;
    private const int Clients = 64;
    private const int Turns = 3;

    public static Task RunAsync(BenchContext bench) => EmptyActorBench.WithOneAsync(bench, async persist =>
    {
        var light = bench.Size(300);
        var lastId = 0;
        var loopback = bench.Report("Loopback round trip, median", "ms", (await EchoAsync(light)).Milliseconds(50));
        using var node = new ServedNode(bench, bench.PathOf("latency.db"));
        await node.ReadyAsync();
        await node.ListAsync(VenueWorkload.Symbols);

        var bare = new List<Latencies>();
        using var http = new HttpSender(node.HttpPort);
        await MeasureAsync("HTTP", http.OrderAsync);
        using var fix = await FixSender.LogOnAsync(node.FixPort);
        await MeasureAsync("FIX", fix.OrderAsync);
        Latencies.Report(bench, "Empty actor: one Persist", bare);

        async Task MeasureAsync(string name, Func<Symbol, string, Task> order)
        {
            Task NextAsync(int number)
            {
                var id = Interlocked.Increment(ref lastId);
                return order(VenueWorkload.Symbols[number % VenueWorkload.SymbolCount], $"{id}");
            }

            await Latencies.ClosedLoopAsync(Clients, bench.Size(10_000), NextAsync);
            var loads = await bench.RepeatAsync(
                3, () => Latencies.ClosedLoopAsync(Clients, bench.Size(3000), NextAsync));
            var full = bench.Report($"{name}: full load, one order a message", "orders/s", loads);

            // The empty actor and the node are measured by turns, because a disk's speed drifts from second to second.
            var turns = await bench.RepeatAsync(Turns, async () => (
                Bare: await Latencies.OpenLoopAsync(LightRate, light, persist),
                Ours: await Latencies.OpenLoopAsync(LightRate, light, NextAsync)));
            bare.AddRange(turns.Select(turn => turn.Bare));
            Latencies.Report(bench, $"{name}: light load", [.. turns.Select(turn => turn.Ours)]);
            var ratios = turns.Select(turn => (turn.Ours.Milliseconds(50) - loopback) / turn.Bare.Milliseconds(50));
            bench.Report($"{name}: light load less the round trip, to one Persist", "times", ratios);
            var halfLoad = await Latencies.OpenLoopAsync(full / 2, bench.Size((int)full + 50), NextAsync);
            Latencies.Report(bench, $"{name}: half load", [halfLoad]);
        }
    });

    private static async Task<Latencies> EchoAsync(int count)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using var server = await listener.AcceptTcpClientAsync();
        server.NoDelay = true;
        var echoing = server.GetStream().CopyToAsync(server.GetStream());
        var latencies = await Latencies.OpenLoopAsync(LightRate, count, async _ =>
        {
            var message = new byte[1];
            await client.GetStream().WriteAsync(message);
            await client.GetStream().ReadExactlyAsync(message);
        });
        client.Client.Shutdown(SocketShutdown.Send);
        await echoing;
        return latencies;
    }
}
