namespace Uncross.Members;

/// <summary>
/// One member's live orders in one symbol, and its trades there on the latest day. Events alone change it.
/// </summary>
internal sealed class SymbolHoldings(string member, Symbol symbol) : IOriginSink
{
    private readonly Dictionary<string, LiveOrder> _orders = [];

    // A correction gives only the new price, and only a Market Close trade can have one.
    private readonly Dictionary<long, Price> _correctablePrices = [];
    private DateOnly _day;
    private long _bought;
    private long _sold;
    private decimal _cashForOneShareEach;
    private Origin? _origin;

    /// <summary>
    /// Told the day, and the dollars bought and sold for one share to each unit, of each trade or change.
    /// </summary>
    public Action<DateOnly, decimal, decimal>? Traded { get; init; }

    public int OrderCount => _orders.Count;

    public IEnumerable<LiveOrder> Orders => _orders.Values.OrderBy(order => order.Number);

    /// <summary>Null if the member has not traded the symbol on that day.</summary>
    /// <param name="multiplier">The shares that one unit of the symbol stands for.</param>
    public Position? PositionOn(DateOnly day, int multiplier) =>
        day == _day ? new Position(symbol, _bought, _sold, _cashForOneShareEach * multiplier) : null;

    public void ChangeOrigin(Origin? origin) => _origin = origin;

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case Accepted { Order: var order, Terms: var terms } accepted when order.Member == member:
                _orders[order.Id] = new LiveOrder(symbol, order.Id, accepted.Number, terms, terms.Qty, Filled: 0)
                {
                    Session = _origin?.Session,
                    Firm = _origin?.Firm ?? "",
                    RiskGroup = _origin?.RiskGroup ?? "",
                };
                break;
            case Replaced replaced when Remove(replaced.Order) is { } order:
                KeepIfOpen(order with { Id = replaced.NewId, Terms = replaced.Terms, Open = replaced.Open });
                break;
            case Cancelled cancelled when Remove(cancelled.Order) is { } order:
                KeepIfOpen(order with { Open = cancelled.Open });
                break;
            case Trade trade when IsParty(trade.Buyer.Order, trade.Seller.Order):
                Add(trade, stamp.Date);
                break;
            case Busted busted when IsParty(busted.Buyer, busted.Seller):
                Count(busted.Buyer, busted.Seller, -busted.Qty, busted.Price);
                break;
            case Corrected corrected when _correctablePrices.TryGetValue(corrected.TradeId, out var oldPrice):
                Count(corrected.Buyer, corrected.Seller, -corrected.Qty, oldPrice);
                Count(corrected.Buyer, corrected.Seller, corrected.Qty, corrected.Price);
                _correctablePrices[corrected.TradeId] = corrected.Price;
                break;
        }
    }

    private bool IsParty(OrderKey buyer, OrderKey seller) => buyer.Member == member || seller.Member == member;

    private LiveOrder? Remove(OrderKey key) =>
        key.Member == member && _orders.Remove(key.Id, out var order) ? order : null;

    private void KeepIfOpen(LiveOrder order)
    {
        if (order.Open > 0)
        {
            _orders[order.Id] = order;
        }
    }

    private void Add(in Trade trade, DateOnly day)
    {
        if (day != _day)
        {
            StartDay(day);
        }

        Count(trade.Buyer.Order, trade.Seller.Order, trade.Qty, trade.Price);
        if (trade.Kind == TradeKind.MarketClose)
        {
            _correctablePrices[trade.TradeId] = trade.Price;
        }

        // A cross fills no resting order.
        if (trade.Kind != TradeKind.Cross)
        {
            Fill(trade.Buyer.Order, trade.Qty);
            Fill(trade.Seller.Order, trade.Qty);
        }
    }

    private void StartDay(DateOnly day)
    {
        _day = day;
        _bought = 0;
        _sold = 0;
        _cashForOneShareEach = 0;
        _correctablePrices.Clear();
    }

    private void Fill(OrderKey key, int qty)
    {
        if (Remove(key) is { } order)
        {
            KeepIfOpen(order with { Open = order.Open - qty, Filled = order.Filled + qty });
        }
    }

    /// <param name="qty">Negative to take a trade back.</param>
    private void Count(OrderKey buyer, OrderKey seller, int qty, Price price)
    {
        var bought = buyer.Member == member ? qty : 0;
        var sold = seller.Member == member ? qty : 0;
        _bought += bought;
        _sold += sold;
        _cashForOneShareEach += (sold - bought) * price.Dollars;
        Traded?.Invoke(_day, bought * price.Dollars, sold * price.Dollars);
    }
}
