namespace Uncross.Research;

/// <summary>Folds a symbol's events into its market, and says how each one changes what an order shows.</summary>
/// <param name="changed">Takes what the order showed before, and what it shows now.</param>
internal sealed class ShownOrders(Symbol symbol, Action<Display?, Display?> changed)
{
    public SymbolMarket Market { get; } = new(symbol);

    public Display? DisplayOf(OrderKey order) => Display.Of(Market.Find(order));

    public void Apply<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case Trade { Kind: not TradeKind.Cross } trade:
                var buyer = DisplayOf(trade.Buyer.Order);
                var seller = DisplayOf(trade.Seller.Order);
                Market.Apply(stamp, happened);
                Compare(buyer, trade.Buyer.Order);
                Compare(seller, trade.Seller.Order);
                break;
            case IOrderEvent about:
                var before = DisplayOf(about.Order);
                Market.Apply(stamp, happened);
                var id = happened is Replaced replaced ? replaced.NewId : about.Order.Id;
                Compare(before, new OrderKey(about.Order.Member, id));
                break;
            default:
                Market.Apply(stamp, happened);
                break;
        }
    }

    private void Compare(Display? before, OrderKey order)
    {
        var now = DisplayOf(order);
        if (now != before)
        {
            changed(before, now);
        }
    }
}
