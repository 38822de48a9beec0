namespace Uncross.Market.Tests;

/// <summary>
/// Holds one symbol to its lock-outs and its expiry. It learns of those from the commands, and not from what the rules
/// made of them.
/// </summary>
internal sealed class BanWatch
{
    private readonly Dictionary<(string Member, bool Buys), LockOut> _lockOuts = [];
    private DateOnly? _expiry;

    /// <summary>The orders and crosses that came while they were banned.</summary>
    public int TriedAfterLockOut { get; private set; }

    public int TriedAfterExpiry { get; private set; }

    public void Follow(Player player, IReadOnlyList<StampedEvent> events)
    {
        foreach (var (stamp, happened) in events)
        {
            Check(stamp, happened);
        }

        if (HasExpired(player.Market.Now))
        {
            Assert.Empty(player.Market.Orders());
        }

        switch (player.Inputs[^1].Command)
        {
            case ListSymbol list:
                _expiry = list.Listing.Expiry;
                break;
            case StartDay:
                _lockOuts.Clear();
                break;
            case CancelAll { LockOut: true } command:
                Lock(command, [.. events.Select(stamped => BoundBy(stamped.Event)).OfType<OrderKey>()]);
                break;
            case Unlock unlock:
                Lift(unlock, buys: true);
                Lift(unlock, buys: false);
                break;
            case EnterOrder order:
                TriedAfterLockOut += _lockOuts.ContainsKey((order.Order.Member, order.Terms.Side == Side.Buy)) ? 1 : 0;
                TriedAfterExpiry += HasExpired(player.Market.Now) ? 1 : 0;
                break;
        }
    }

    /// <summary>An order that was past its cut-off, or had shares matched, is bound to its auction.</summary>
    private static OrderKey? BoundBy(IEvent happened) => happened switch
    {
        Rejected { Reason: RejectReason.TooLateToCancel } rejected => rejected.Order,
        Cancelled { Reason: CancelReason.Requested, Open: > 0 } cancelled => cancelled.Order,
        _ => null,
    };

    private void Check(Stamp stamp, IEvent happened)
    {
        if (happened is Trade trade)
        {
            Assert.False(HasExpired(stamp), $"Trade {trade.TradeId} came after the expiry.");
            CheckParty(trade.Buyer.Order, buys: true);
            CheckParty(trade.Seller.Order, buys: false);
        }
    }

    private void CheckParty(OrderKey order, bool buys) => Assert.True(
        !_lockOuts.TryGetValue((order.Member, buys), out var lockOut) || lockOut.Bound.Contains(order),
        $"{order} traded while its member was locked out.");

    private bool HasExpired(Stamp at) => at.Date > _expiry || (at.Date == _expiry && at.Time >= TimeOfDay.At(16, 0));

    private void Lock(CancelAll command, HashSet<OrderKey> bound)
    {
        bool[] sides = command.Side is { } side ? [side == Side.Buy] : [true, false];
        foreach (var buys in sides)
        {
            var byOperator = command.By is not null
                || _lockOuts.GetValueOrDefault((command.Member, buys))?.ByOperator == true;
            _lockOuts[(command.Member, buys)] = new LockOut(byOperator, bound);
        }
    }

    private void Lift(Unlock unlock, bool buys)
    {
        if (unlock.By is not null || _lockOuts.GetValueOrDefault((unlock.Member, buys))?.ByOperator == false)
        {
            _lockOuts.Remove((unlock.Member, buys));
        }
    }

    private sealed record LockOut(bool ByOperator, HashSet<OrderKey> Bound);
}
