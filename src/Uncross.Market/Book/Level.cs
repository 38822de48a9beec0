namespace Uncross.Market;

/// <summary>The orders that work at one price, in the priority of rule 2.1.</summary>
internal sealed class Level
{
    // Above any time, so that one number sorts by class and then by time.
    private const long ClassStep = 1L << 56;

    private OrderQueue _displayed;
    private RankedOrders? _undisplayed;

    private enum PriorityClass
    {
        HiddenLimit,
        PrimaryOrMarketPeg,
        MidpointPeg,
        Reserve,
    }

    public Price Price { get; set; }

    public Level? Better { get; set; }

    public Level? Worse { get; set; }

    public long OpenQty { get; private set; }

    /// <summary>What an auction may count: all but the minimum-quantity orders (rule 3.5).</summary>
    public long AuctionQty { get; private set; }

    /// <summary>Shown at this price.</summary>
    public long ShownQty { get; private set; }

    /// <summary>Shown one tick behind this price.</summary>
    public long SlidQty { get; private set; }

    public Order? OldestDisplayed => _displayed.Oldest;

    public bool HasUndisplayed => _undisplayed is { IsEmpty: false };

    public bool IsEmpty => OldestDisplayed is null && !HasUndisplayed;

    /// <summary>Hidden orders, pegs, and then the reserve orders again, for their reserves.</summary>
    public IEnumerable<Order> Undisplayed => _undisplayed?.Ascending ?? [];

    public IEnumerable<Order> Displayed
    {
        get
        {
            for (var order = OldestDisplayed; order is not null; order = order.Newer)
            {
                yield return order;
            }
        }
    }

    public IEnumerable<Order> Orders => Displayed.Concat(Undisplayed.Where(order => order.IsHidden));

    public void Enqueue(Order order) => _displayed.Add(order);

    public void Dequeue(Order order) => _displayed.Remove(order);

    public void IncludeUndisplayed(Order order, bool included)
    {
        var priorityClass = order.Terms switch
        {
            { Peg: Peg.Midpoint } => PriorityClass.MidpointPeg,
            { Peg: not null } => PriorityClass.PrimaryOrMarketPeg,
            { Display: 0 } => PriorityClass.HiddenLimit,
            _ => PriorityClass.Reserve,
        };
        (_undisplayed ??= new RankedOrders()).Include(order, ((long)priorityClass * ClassStep) + order.Time, included);
    }

    /// <summary>Adds the order's shares to the totals, or with a <paramref name="sign"/> of -1 takes them out.</summary>
    public void AdjustTotals(Order order, int sign)
    {
        OpenQty += sign * order.Open;
        AuctionQty += order.HasMinimum ? 0 : sign * order.Open;
        if (order.IsSlid)
        {
            SlidQty += sign * order.Shown;
        }
        else
        {
            ShownQty += sign * order.Shown;
        }
    }
}
