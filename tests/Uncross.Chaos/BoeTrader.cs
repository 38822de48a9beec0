using System.Net.Sockets;
using static Uncross.Testing.BoeBytes;

namespace Uncross.Chaos;

/// <summary>
/// Trades over one BOE session, which it takes to any node whenever its connection fails. Each login asks again for
/// some messages that it has had, which must come back as they were.
/// </summary>
/// <param name="mostInFlight">With 1, most of its answers are sent before their numbers are stored.</param>
internal sealed class BoeTrader(Rig rig, string member, int mostInFlight, Random random) : IClient
{
    private const int LastTries = 20;
    private const int AskedAgain = 50;

    private readonly List<BoeReply> _received = [];
    private readonly Dictionary<string, CommandId> _orders = [];

    public Task RunAsync(History history, CancellationToken stop) => Task.Factory.StartNew(
        () => Run(history, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(History history, CancellationToken stop)
    {
        history.CancelledOnDisconnect.Add(member);
        history.Fills[member] = [];
        for (var triesLeft = LastTries; triesLeft > 0; Thread.Sleep(200))
        {
            var isLast = stop.IsCancellationRequested;
            triesLeft -= isLast ? 1 : 0;
            try
            {
                using var client = new BoeClient(rig.AnyRunning(random).BoePort) { Patience = TimeSpan.FromSeconds(8) };
                var isOn = LogIn(client, history);
                if (isOn && isLast)
                {
                    return;
                }

                while (isOn && !stop.WaitHandle.WaitOne(50))
                {
                    isOn = Trade(client, history);
                }
            }
            catch (Exception error) when (error is IOException or SocketException or TimeoutException)
            {
                continue;
            }
        }
    }

    private bool LogIn(BoeClient client, History history)
    {
        var replay = client.LogIn(
            Login(member, "0001", "", Received(false, (1, Math.Max(0, _received.Count - AskedAgain)))));
        replay?.ForEach(message => Note(message, history));
        if (replay is not null && client.Response!.Number(78, 4) != _received.Count)
        {
            history.Complaints.Enqueue($"{member} has {_received.Count} messages after the login {client.Response}");
        }

        return replay is not null;
    }

    /// <summary>Sends some orders, and reads until each has its answer. False once the connection has ended.</summary>
    private bool Trade(BoeClient client, History history)
    {
        var unanswered = random.Next(1, mostInFlight + 1);
        client.Send([.. Enumerable.Range(0, unanswered).Select(_ => NextOrder(history))]);
        while (unanswered > 0 && client.Next() is { } message)
        {
            Note(message, history);
            unanswered -= message.Type is BoeReply.Acknowledgment or BoeReply.Rejected ? 1 : 0;
        }

        return unanswered == 0;
    }

    private byte[] NextOrder(History history)
    {
        var order = new CommandId(Day.Stocks[random.Next(Day.Stocks.Count)], member, $"o{_orders.Count}", "order");
        _orders[order.Id] = order;
        history.Sent[order] = false;
        var isBuy = random.Next(2) == 0;
        var price = 20 + (random.Next(-4, 6) * (isBuy ? -0.01m : 0.01m));
        var timeInForce = Text($"{"0000237"[random.Next(7)]}", 1);
        return Order(order.Id, order.Symbol, isBuy ? '1' : '2', 100 * random.Next(1, 6), price, (1, 0x20, timeInForce));
    }

    private void Note(BoeReply message, History history)
    {
        if (message.Sequence == 0)
        {
            return;
        }

        if (message.Sequence != _received.Count + 1)
        {
            var first = _received.ElementAtOrDefault((int)message.Sequence - 1);
            if (first?.Bytes.SequenceEqual(message.Bytes) != true)
            {
                history.Complaints.Enqueue($"{member} got {message}, where it had {first?.ToString() ?? "a gap"}");
            }

            return;
        }

        _received.Add(message);
        var order = _orders[message.ClOrdId];
        history.Sent[order] = true;
        if (message.Type == BoeReply.Execution)
        {
            history.Fills[member].Add(
                new Fill(order.Symbol, order.Id, message.Number(46, 4), message.Number(50, 8) / 10_000m));
        }
    }
}
