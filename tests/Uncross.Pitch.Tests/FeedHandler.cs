namespace Uncross.Pitch.Tests;

/// <summary>
/// A member's handler of one unit, which shares no code with the venue. It joins by a spin, holds messages that come
/// early, and asks the gap proxy for the rest.
/// </summary>
internal sealed class FeedHandler(DatagramPort live, DatagramPort resent)
{
    private const int Unit = 1;

    private readonly Dictionary<long, (string Symbol, string Side, long Shares, long Price)> _orders = [];
    private readonly SortedDictionary<long, Sent> _early = [];
    private long _end;
    private long _second;

    public long Next { get; private set; }

    public int GapRequests { get; private set; }

    public int Clears { get; private set; }

    public List<long> ExecutionIds { get; } = [];

    public void Spin(string address)
    {
        using var server = new ServiceClient(address);
        Assert.Equal("A", server.LogIn("TEST"));
        var sequence = server.Next(0x80).Number(2, 4);
        server.Send(ServiceClient.SpinRequest(sequence));
        var response = server.Next(0x82);
        for (var message = server.Next()!; message.Type != 0x83; message = server.Next()!)
        {
            Apply(message);
        }

        Assert.Equal(
            (sequence, _orders.Count, "A"), (response.Number(2, 4), (int)response.Number(6, 4), response.Text(10, 1)));
        Next = sequence + 1;
    }

    /// <summary>Reads and recovers until its book is the wanted one, and it knows of no later message.</summary>
    public void FollowUntil(string gapProxy, Func<bool> isWanted)
    {
        using var proxy = new ServiceClient(gapProxy);
        Assert.Equal("A", proxy.LogIn("TEST"));
        Wait.Until("the handler to catch up", () =>
        {
            Take(live);
            Take(resent);
            AskForGaps(proxy);
            return Next >= _end && isWanted();
        }, () => $"It is at {Next} of {_end}.");
    }

    /// <summary>Each price level of the symbol, as its side, its price in $0.0001 and its shares.</summary>
    public List<string> Book(string symbol) =>
    [
        .. _orders.Values.Where(order => order.Symbol == symbol)
            .GroupBy(order => (order.Side, order.Price))
            .Select(level => $"{level.Key.Side} {level.Key.Price} {level.Sum(order => order.Shares)}")
            .Order(),
    ];

    private void Take(DatagramPort port)
    {
        while (port.TryNext(0) is { } message)
        {
            if (message is { Unit: Unit, Sequence: > 0 })
            {
                _end = Math.Max(_end, message.Sequence + (message.Type < 0 ? 0 : 1));
                if (message.Type >= 0 && message.Sequence >= Next)
                {
                    _early[message.Sequence] = message;
                }
            }
        }

        for (; _early.Remove(Next, out var due); Next++)
        {
            Apply(due);
        }
    }

    private void AskForGaps(ServiceClient proxy)
    {
        proxy.Send();
        var first = Next;
        foreach (var held in _early.Keys.Append(_end).ToList())
        {
            for (; first < held; first += 100)
            {
                GapRequests++;
                proxy.Send(ServiceClient.GapRequest(Unit, first, (int)Math.Min(100, held - first)));
                Assert.Matches("[ASM]", proxy.Next(0x04).Text(9, 1));
            }

            first = held + 1;
        }
    }

    private void Apply(Sent message)
    {
        switch (message.Type)
        {
            case 0x20:
                Assert.InRange(message.Number(2, 4), _second, 86_399);
                _second = message.Number(2, 4);
                break;
            case 0x97:
                Clears++;
                _orders.Clear();
                break;
            case 0x21:
                _orders.Add(
                    message.Number(6, 8),
                    (message.Text(19, 6), message.Text(14, 1), message.Number(15, 4), message.Number(25, 8)));
                break;
            case 0x22:
                _orders.Add(
                    message.Number(6, 8),
                    (message.Text(17, 6), message.Text(14, 1), message.Number(15, 2), 100 * message.Number(23, 2)));
                break;
            case 0x23:
                ExecutionIds.Add(message.Number(18, 8));
                Change(message, shares => shares - message.Number(14, 4));
                break;
            case 0x24:
                ExecutionIds.Add(message.Number(22, 8));
                Change(message, _ => message.Number(18, 4));
                break;
            case 0x25 or 0x26:
                Change(message, shares => shares - message.Number(14, message.Type == 0x25 ? 4 : 2));
                break;
            case 0x27:
                Change(message, _ => message.Number(14, 4), message.Number(18, 8));
                break;
            case 0x28:
                Change(message, _ => message.Number(14, 2), 100 * message.Number(16, 2));
                break;
            case 0x29:
                Change(message, _ => 0);
                break;
            case 0x2A or 0x2B:
                Assert.NotEqual(0, message.Number(6, 8));
                ExecutionIds.Add(message.Number(message.Bytes.Length - 8, 8));
                break;
        }
    }

    private void Change(Sent message, Func<long, long> change, long? price = null)
    {
        Assert.True(_orders.Remove(message.Number(6, 8), out var order), $"Message {message.Sequence} is of no order.");
        if (change(order.Shares) is > 0 and var shares)
        {
            _orders.Add(message.Number(6, 8), order with { Shares = shares, Price = price ?? order.Price });
        }
    }
}
