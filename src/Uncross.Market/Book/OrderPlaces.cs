namespace Uncross.Market;

/// <summary>Holds every place where an order can be, and puts orders into them and takes them out.</summary>
internal sealed class OrderPlaces
{
    public BookSide Buys { get; } = new(Side.Buy);

    public BookSide Sells { get; } = new(Side.Sell);

    /// <summary>Orders that wait for the pre-market, or for a halt to end.</summary>
    public OffBookQueue Waiting { get; } = new();

    /// <summary>Waiting <c>rho</c> orders, which need regular hours as well.</summary>
    public OffBookQueue WaitingRho { get; } = new();

    public OffBookQueue OnOpen { get; } = new();

    public OffBookQueue OnClose { get; } = new();

    public IEnumerable<Order> Resting => Buys.Orders.Concat(Sells.Orders);

    public BookSide this[Side side] => side == Side.Buy ? Buys : Sells;

    [ChangesState]
    public void Put(Order order, OrderPlace place)
    {
        order.Place = place;
        if (place == OrderPlace.Book)
        {
            this[order.Side].Add(order);
            return;
        }

        QueueOf(order)?.Enqueue(order);
        Include(order, true);
    }

    [ChangesState]
    public void Take(Order order)
    {
        if (order.Place == OrderPlace.Book)
        {
            this[order.Side].Remove(order);
        }
        else if (order.Place != OrderPlace.Incoming)
        {
            Include(order, false);
            QueueOf(order)?.Dequeue(order);
        }

        order.Place = OrderPlace.Incoming;
    }

    /// <summary>Call this with -1 before an order's shares change, and with 1 afterwards.</summary>
    [ChangesState]
    public void AdjustTotals(Order order, int sign)
    {
        if (order.Place == OrderPlace.Book)
        {
            this[order.Side].AdjustTotals(order, sign);
        }
        else
        {
            QueueOf(order)?.AdjustTotals(order, sign);
        }
    }

    /// <summary>
    /// Call this with false before an order's terms change, and with true afterwards. The order keeps its place in its
    /// queue.
    /// </summary>
    [ChangesState]
    public void Include(Order order, bool included)
    {
        AdjustTotals(order, included ? 1 : -1);
        var side = this[order.Side];
        switch (order.Place)
        {
            case OrderPlace.Book:
                side.Include(order, included);
                break;
            case OrderPlace.Stops:
                side.IncludeStop(order, included);
                break;
            case OrderPlace.Unpriced:
                side.Pegs.Include(order, included);
                break;
            case OrderPlace.Waiting or OrderPlace.Auction when order.Working != order.Cap && !order.IsPeg:
                side.Late.Include(order, order.Side.Rank(order.Working), included);
                break;
        }
    }

    private OffBookQueue? QueueOf(Order order) => order.Place switch
    {
        OrderPlace.Waiting => order.Terms.Tif == TimeInForce.Rho ? WaitingRho : Waiting,
        OrderPlace.Auction => order.Terms.Tif == TimeInForce.Open ? OnOpen : OnClose,
        _ => null,
    };
}
