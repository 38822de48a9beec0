using System.Net;
using System.Net.Sockets;

namespace Uncross.Cli;

/// <summary>From a new order's sending to its acknowledgement, over HTTP and FIX, with one node on SQLite.</summary>
internal static class LatencyBench
{
    private const int LightRate = 300;
    private const int Clients = 64;

    public static async Task RunAsync(Bench bench)
    {
        var light = bench.Size(1200);
        var persist = (await BarePersist.LatencyAsync(bench, LightRate, light)).Report(bench, "Empty actor: one Persist");
        var loopback = bench.Report("Loopback round trip, median", "ms", (await EchoAsync(light / 4)).Milliseconds(50));

        using var node = new ServedNode(bench, bench.PathOf("latency.db"));
        await node.ReadyAsync();
        await node.ListAsync();
        using var fix = await FixSender.LogOnAsync(node.FixPort);
        var lastId = 0;
        foreach (var (name, order) in new (string, Func<Symbol, string, Task>)[] { ("HTTP", OrderAsync), ("FIX", fix.OrderAsync) })
        {
            Task NextAsync(int number) => order(Flow.Symbols[number % Flow.SymbolCount], $"{Interlocked.Increment(ref lastId)}");

            await Latencies.ClosedLoopAsync(Clients, bench.Size(15_000), NextAsync);
            var full = bench.Report($"{name}: full load, one order a message", "orders/s",
                await Latencies.ClosedLoopAsync(Clients, bench.Size(10_000), NextAsync));
            var median = (await Latencies.OpenLoopAsync(LightRate, light, NextAsync)).Report(bench, $"{name}: light load");
            bench.Report($"{name}: light load less the round trip, to one Persist", "times", (median - loopback) / persist);
            (await Latencies.OpenLoopAsync(full / 2, bench.Size((int)full + 50), NextAsync)).Report(bench, $"{name}: half load");
        }

        async Task OrderAsync(Symbol symbol, string id)
        {
            var order = new EnterOrder(new OrderKey("HOUSE", id), new OrderTerms(Side.Buy, 100) { Limit = Price.Of(99) });
            var answer = await node.SubmitAsync(Flow.Body([new(symbol, order)]));
            Bench.Require(answer.AsSpan().IndexOf("\"accepted\""u8) >= 0, "An order over HTTP was not accepted.");
        }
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
