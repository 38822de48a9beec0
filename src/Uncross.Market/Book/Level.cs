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
    private SearchTree<Order>? _undisplayed;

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

    /// <summary>Where the slid orders are shown, if there are any.</summary>
    public Price SlidPrice { get; private set; }

    public int ShownOrders { get; private set; }

    public int SlidOrders { get; private set; }

    /// <summary>Null unless this is a level of an option series.</summary>
    public ProRataLevel? ProRata { get; private set; }

    /// <summary>The smallest incoming order that one of these can trade with.</summary>
    public long LeastMinimum => OldestDisplayed is null ? _undisplayed?.Total?.Minimum ?? 0 : 0;

    public Order? OldestDisplayed => _displayed.Oldest;

    public bool HasUndisplayed => _undisplayed is { IsEmpty: false };

    public bool IsEmpty => OldestDisplayed is null && !HasUndisplayed;

    public IEnumerable<Order> Orders => Displayed.Concat(Undisplayed.Where(order => order.IsHidden));

    private IEnumerable<Order> Displayed
    {
        get
        {
            for (var order = OldestDisplayed; order is not null; order = order.Newer)
            {
                yield return order;
            }
        }
    }

    /// <summary>
    /// Hidden orders come first, then pegs. Reserve orders come last, standing here for their reserves.
    /// </summary>
    private IEnumerable<Order> Undisplayed => _undisplayed?.Ascending ?? [];

    /// <summary>The first of <see cref="Undisplayed"/> after that one whose minimum the size meets.</summary>
    public Order? NextUndisplayed(Order? after, int size) =>
        _undisplayed?.FirstAfter(after is null ? SearchTree<Order>.Start : RankOf(after), size);

    [ChangesState]
    public void Enqueue(Order order) => _displayed.Add(order);

    [ChangesState]
    public void Dequeue(Order order) => _displayed.Remove(order);

    [ChangesState]
    public void IncludeUndisplayed(Order order, bool included)
    {
        _undisplayed ??= new SearchTree<Order>();
        _undisplayed.Include(RankOf(order), order, new Measures(Minimum: order.Minimum), included);
    }

    [ChangesState]
    public void IncludeProRata(Order order, bool included)
    {
        ProRata ??= new ProRataLevel();
        ProRata.Include(order, included);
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

        if (order.IsHidden)
        {
            return;
        }

        if (order.IsSlid)
        {
            SlidQty += sign * order.Shown;
            SlidOrders += sign;
            SlidPrice = order.ShownPrice;
        }
        else
        {
            ShownQty += sign * order.Shown;
            ShownOrders += sign;
        }
    }

    private static long RankOf(Order order)
    {
        var priorityClass = order.Terms switch
        {
            { Peg: Peg.Midpoint } => PriorityClass.MidpointPeg,
            { Peg: not null } => PriorityClass.PrimaryOrMarketPeg,
            { Display: 0 } => PriorityClass.HiddenLimit,
            _ => PriorityClass.Reserve,
        };
        return ((long)priorityClass * ClassStep) + order.Time;
    }
}
