namespace Uncross.Market;

/// <summary>
/// Holds the orders that work at one price, in priority by class and then by time. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal sealed class Level
{
    // This is greater than any time, so one number can sort by class and then by time.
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

    /// <summary>The shares that an auction may count, which leaves out minimum-quantity orders.</summary>
    public long AuctionQty { get; private set; }

    /// <summary>
    /// The part of <see cref="AuctionQty"/> that is hidden short sales, which the price test restricts.
    /// </summary>
    public long HiddenShortQty { get; private set; }

    /// <summary>The shares shown at this price.</summary>
    public long ShownQty { get; private set; }

    /// <summary>The shares that work at this price but are shown one tick behind it.</summary>
    public long SlidQty { get; private set; }

    public Order? OldestDisplayed => _displayed.Oldest;

    public bool HasUndisplayed => _undisplayed is { IsEmpty: false };

    public bool IsEmpty => OldestDisplayed is null && !HasUndisplayed;

    /// <summary>
    /// Hidden orders come first, then pegs. Reserve orders come last, standing here for their reserves.
    /// </summary>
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

    [ChangesState]
    public void Enqueue(Order order) => _displayed.Add(order);

    [ChangesState]
    public void Dequeue(Order order) => _displayed.Remove(order);

    [ChangesState]
    public void IncludeUndisplayed(Order order, bool included)
    {
        var priorityClass = order.Terms switch
        {
            { Peg: Peg.Midpoint } => PriorityClass.MidpointPeg,
            { Peg: not null } => PriorityClass.PrimaryOrMarketPeg,
            { Display: 0 } => PriorityClass.HiddenLimit,
            _ => PriorityClass.Reserve,
        };
        var rank = ((long)priorityClass * ClassStep) + order.Time;
        _undisplayed ??= new RankedOrders();
        _undisplayed.Include(order, rank, included);
    }

    /// <summary>
    /// Adds the order's shares to the totals, or with a <paramref name="sign"/> of -1 takes them out.
    /// </summary>
    [ChangesState]
    public void AdjustTotals(Order order, int sign)
    {
        OpenQty += sign * order.Open;
        if (order.Terms.IsPlain)
        {
            AuctionQty += sign * order.Open;
        }
        else if (!order.HasMinimum)
        {
            AuctionQty += sign * order.Open;
            HiddenShortQty += order is { IsShort: true, IsHidden: true } ? sign * order.Open : 0;
        }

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
