using System.Diagnostics;
using System.Net.Sockets;
using static System.FormattableString;

namespace Uncross.Chaos;

/// <summary>
/// Trades over one FIX session, which it takes to any node whenever its connection fails, and now and then for no
/// reason.
/// </summary>
internal sealed class FixTrader(Rig rig, string member, IReadOnlyList<string> symbols, Random random) : IClient
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LastReportsWithin = TimeSpan.FromSeconds(90);

    private readonly Dictionary<string, CommandId> _unfinished = [];
    private readonly Stopwatch _sinceStop = new();
    private int _orders;

    private bool IsDone => _sinceStop.IsRunning && (_unfinished.Count == 0 || _sinceStop.Elapsed > LastReportsWithin);

    public Task RunAsync(History history, CancellationToken stop) => Task.Factory.StartNew(
        () => Run(history, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Run(History history, CancellationToken stop)
    {
        using var client = new FixClient(member) { Patience = Patience };
        using var stopping = stop.Register(_sinceStop.Start);
        var fills = history.Fills[member] = [];
        for (; !IsDone; Thread.Sleep(200))
        {
            try
            {
                var isOn = client.LogOn(rig.AnyRunning(random).FixPort)?[35] == "A";
                while (isOn && !IsDone && random.Next(200) > 0)
                {
                    isOn = Trade(client, history, fills);
                }
            }
            catch (Exception error) when (error is IOException or SocketException or TimeoutException)
            {
                continue;
            }
            catch (InvalidDataException error)
            {
                history.Complaints.Enqueue($"{member}: {error.Message}");
                return;
            }
        }

        _unfinished.Values.ToList()
            .ForEach(order => history.Complaints.Enqueue($"unreported: FIX never told how {order} ended"));
    }

    /// <summary>Sends a few requests, and reads what has come so far. False once the connection has ended.</summary>
    private bool Trade(FixClient client, History history, List<Fill> fills)
    {
        for (var count = _sinceStop.IsRunning ? 0 : random.Next(1, 4); count > 0; count--)
        {
            client.Send(NextRequest(history));
        }

        Thread.Sleep(100);
        client.Send("35=1|112=all");
        while (client.Next() is { } message)
        {
            switch (message[35])
            {
                case "0":
                    return true;
                case "8":
                    Note(message, history, fills);
                    break;
                case "3" or "j":
                    history.Complaints.Enqueue($"{member} was answered {message}");
                    break;
            }
        }

        return false;
    }

    private string NextRequest(History history)
    {
        if (random.Next(3) == 0 && _unfinished.TryGetValue($"o{_orders - random.Next(20)}", out var live)
            && history.Sent.TryAdd(live with { Request = "cancel" }, false))
        {
            return $"35=F|11=c{live.Id}|41={live.Id}|55={live.Symbol}";
        }

        var order = new CommandId(symbols[random.Next(symbols.Count)], member, $"o{++_orders}", "order");
        var (side, tif) = (random.Next(1, 3), "0000237"[random.Next(7)]);
        var price = 20 + (random.Next(-4, 6) * (side == 1 ? -0.01m : 0.01m));
        (_unfinished[order.Id], history.Sent[order]) = (order, false);
        return Invariant(
            $"35=D|11={order.Id}|55={order.Symbol}|54={side}|38={100 * random.Next(1, 6)}|40=2|44={price}|59={tif}");
    }

    private void Note(FixMessage report, History history, List<Fill> fills)
    {
        var order = new CommandId(report[55]!, member, report[41] ?? report[11]!, "order");
        if (report[150] == "0")
        {
            history.Sent[order] = true;
            history.AcceptedOverFix.TryAdd(order, history.Now);
        }
        else if (report[150] is "1" or "2")
        {
            fills.Add(Fill.In(report));
        }

        if (!(report.Number(151) == 0 ? _unfinished.Remove(order.Id) : _unfinished.ContainsKey(order.Id)))
        {
            history.Complaints.Enqueue($"{member} was told of an order that had ended: {report}");
        }
    }
}
