using System.Net;
using System.Net.Sockets;

namespace Uncross.Bench;

/// <summary>From a new order's sending to its acknowledgement, in each protocol, with one node on SQLite.</summary>
internal static class LatencyBench
{
    private const int LightRate = 300;
    private const int Clients = 64;
    private const int Turns = 5;

    public static Task RunAsync(BenchContext bench) => EmptyActorBench.WithOneAsync(bench, async persist =>
    {
        var loopback = await EchoAsync(bench.Size(LightRate));
        var roundTrip = bench.Report("Loopback round trip, median", "ms", loopback.Milliseconds(50));
        foreach (var protocol in Enum.GetValues<Protocol>())
        {
            using var venue = new OrderVenue(bench, protocol);
            await venue.ReadyAsync();
            await MeasureAsync(bench, venue, persist, roundTrip);
            venue.CheckJournal();
        }
    });

    private static async Task MeasureAsync(BenchContext bench, OrderVenue venue, Func<Task> persist, double roundTrip)
    {
        var order = await venue.NewSenderAsync();
        await Latencies.ClosedLoopAsync(Clients, bench.Size(40_000), order);
        await Latencies.ClosedLoopAsync(1, bench.Size(2500), order);

        // The empty actor and the node are measured by turns, because a disk's speed drifts from second to second.
        var count = bench.Size(LightRate);
        var turns = await bench.RepeatAsync(Turns, async () => (
            Bare: await Latencies.OpenLoopAsync(LightRate, count, persist),
            Ours: await Latencies.OpenLoopAsync(LightRate, count, order)));
        var bareTail = Latencies.Report(bench, $"{venue.Name}: one Persist", [.. turns.Select(turn => turn.Bare)]);
        var ourTail = Latencies.Report(bench, $"{venue.Name}: light load", [.. turns.Select(turn => turn.Ours)]);
        var ratios = turns.Select(turn => (turn.Ours.Milliseconds(50) - roundTrip) / turn.Bare.Milliseconds(50));
        bench.Report($"{venue.Name}: light load less the round trip, to one Persist", "times", ratios);
        bench.Report($"{venue.Name}: the same at p99", "times", (ourTail - roundTrip) / bareTail);

        var full = await Latencies.ClosedLoopAsync(Clients, bench.Size(10_000), order);
        var halfLoad = await Latencies.OpenLoopAsync(full / 2, bench.Size((int)full + 50), order);
        Latencies.Report(bench, $"{venue.Name}: half load", [halfLoad]);
    }

    private static async Task<Latencies> EchoAsync(int count)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var client = new TcpClient { NoDelay = true };
        await client.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using var server = await listener.AcceptTcpClientAsync();
        server.NoDelay = true;
        var echoing = server.GetStream().CopyToAsync(server.GetStream());
        var latencies = await Latencies.OpenLoopAsync(LightRate, count, async () =>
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
