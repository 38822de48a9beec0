using System.Net;
using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>
/// Sends orders and cancels over HTTP to any node. Most requests have a key and are retried until they are answered.
/// The rest have none and are sent once, so that only the nodes' own repeats could double them.
/// </summary>
/// <param name="batch">The most commands in a request.</param>
internal sealed class Trader(
    Rig rig, string member, IReadOnlyList<string> symbols, Random random, int batch, TimeSpan pause) : IClient
{
    private const int MostLive = 2000;

    private readonly List<CommandId> _live = [];
    private (string Key, string Body, string Answer)? _earlier;
    private int _orders;

    public async Task RunAsync(History history, CancellationToken stop)
    {
        var recorder = new Recorder(history, rig, random, stop);
        for (var number = 1; !stop.IsCancellationRequested; number++)
        {
            var commands = Enumerable.Range(0, random.Next(1, batch + 1)).Select(_ => Next()).ToList();
            var key = random.Next(5) == 0 ? null : $"{member}-{number}";
            var body = $"[{string.Join(',', commands.Select(command => command.Json))}]";
            var answer = await recorder.SubmitAsync([.. commands.Select(command => command.Id)], body, key);
            if (answer is not null && key is not null)
            {
                await AskAgainAsync(history, (key, body, answer));
            }

            await Task.Delay(pause, CancellationToken.None);
        }
    }

    // Now and then, a request from some faults ago.
    private async Task AskAgainAsync(History history, (string Key, string Body, string Answer) latest)
    {
        if (random.Next(20) == 0 && _earlier is var (key, body, first))
        {
            var again = await rig.SendAsync(rig.AnyRunning(random), new HttpCall("/v1/commands", body, key));
            if (again.Status == HttpStatusCode.OK && again.Body != first)
            {
                history.Complaints.Enqueue($"key {key} was answered {first} and later {again.Body}");
            }
        }

        _earlier = _earlier is null || random.Next(100) == 0 ? latest : _earlier;
    }

    private (CommandId Id, string Json) Next() =>
        _live.Count > 0 && (random.Next(5) < 2 || _live.Count >= MostLive) ? NextCancel() : NextOrder();

    private (CommandId Id, string Json) NextCancel()
    {
        var index = random.Next(_live.Count);
        var cancel = _live[index] with { Request = "cancel" };
        _live.RemoveAt(index);
        return (
            cancel, JsonSerializer.Serialize(new { type = "cancel", symbol = cancel.Symbol, member, id = cancel.Id }));
    }

    private (CommandId Id, string Json) NextOrder()
    {
        var order = new CommandId(symbols[random.Next(symbols.Count)], member, $"o{++_orders}", "order");
        var side = random.Next(2) == 0 ? "buy" : "sell";
        var tif = random.Next(10) switch { 0 => "ioc", 1 => "open", 2 => "close", 3 => "gtx", _ => "day" };
        var price = 20 + (random.Next(-2, 10) * (side == "buy" ? -0.01m : 0.01m));
        var qty = 100 * random.Next(1, 6);
        _live.Add(order);
        var command = new { type = "order", symbol = order.Symbol, member, id = order.Id, side, qty, price, tif };
        return (order, JsonSerializer.Serialize(command));
    }
}
