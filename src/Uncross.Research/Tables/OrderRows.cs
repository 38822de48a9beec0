namespace Uncross.Research;

internal enum Fate : byte
{
    Live,
    Filled,
    Cancelled,
    Rejected,
}

/// <summary>An order as it was entered, and what became of it. A rejected one has no number and no terms.</summary>
internal sealed record OrderRow(Stamp Stamp, OrderKey Key, long? Number, OrderTerms? Terms)
{
    public static Columns<OrderRow> Columns { get; } = new Columns<OrderRow>()
        .Stamp(row => row.Stamp)
        .Whole("number", row => row.Number)
        .Text("member", row => row.Key.Member)
        .Text("id", row => row.Key.Id)
        .Keyword("side", row => row.Terms?.Side)
        .Whole("qty", row => row.Terms?.Qty)
        .Price("price", row => row.Terms?.Limit)
        .Flag("market", row => row.Terms?.IsMarket)
        .Keyword("tif", row => row.Terms?.Tif)
        .Price("stop", row => row.Terms?.Stop)
        .Whole("display", row => row.Terms?.Display)
        .Keyword("peg", row => row.Terms?.Peg)
        .Whole("replaces", row => row.Replaces)
        .Text("lastId", row => row.LastId)
        .Whole("lastQty", row => row.LastTerms?.Qty)
        .Price("lastPrice", row => row.LastTerms?.Limit)
        .Whole("filledQty", row => row.Filled)
        .Amount("averagePrice", row => row.Filled > 0 ? row.Dollars / row.Filled : null)
        .Keyword<Fate>("fate", row => row.Fate)
        .Text("reason", row => row.Reason)
        .Timestamp("endTime", row => row.End);

    public string LastId { get; set; } = Key.Id;

    public OrderTerms? LastTerms { get; set; } = Terms;

    public int Replaces { get; set; }

    public int Open { get; set; } = Terms?.Qty ?? 0;

    public int Filled { get; set; }

    public decimal Dollars { get; set; }

    public Fate Fate { get; set; }

    public string? Reason { get; set; }

    public Moment? End { get; set; }
}

/// <summary>Follows a symbol's orders, and writes each one as it ends, so that only the live ones are kept.</summary>
internal sealed class OrderRows(Action<OrderRow> write)
{
    private readonly Dictionary<OrderKey, OrderRow> _live = [];

    public void Read<TEvent>(in Stamp stamp, in TEvent happened)
    {
        switch (happened)
        {
            case Accepted accepted:
                _live[accepted.Order] = new OrderRow(stamp, accepted.Order, accepted.Number, accepted.Terms);
                break;
            case Rejected { Request: CommandType.Order, Order: { } key } rejected:
                var reason = Keywords<RejectReason>.NameOf(rejected.Reason);
                End(new OrderRow(stamp, key, null, null), stamp, Fate.Rejected, reason);
                break;
            case Replaced replaced:
                Replace(replaced);
                break;
            case Cancelled { Open: > 0 } reduced:
                _live[reduced.Order].Open = reduced.Open;
                break;
            case Cancelled cancelled when _live.Remove(cancelled.Order, out var order):
                End(order, stamp, Fate.Cancelled, Keywords<CancelReason>.NameOf(cancelled.Reason));
                break;
        }
    }

    public void Read(TradeRow trade)
    {
        // The two sides of a cross are never orders.
        if (trade.Trade.Kind != TradeKind.Cross)
        {
            Fill(trade.Trade.Buyer.Order, trade);
            Fill(trade.Trade.Seller.Order, trade);
        }
    }

    public void Finish()
    {
        foreach (var order in _live.Values.OrderBy(order => order.Number))
        {
            write(order);
        }
    }

    private void Replace(in Replaced replaced)
    {
        var order = _live[replaced.Order];
        _live.Remove(replaced.Order);
        _live[new OrderKey(replaced.Order.Member, replaced.NewId)] = order;
        order.LastId = replaced.NewId;
        order.LastTerms = replaced.Terms;
        order.Open = replaced.Open;
        order.Replaces++;
    }

    private void Fill(OrderKey key, TradeRow trade)
    {
        var order = _live[key];
        order.Open -= trade.Trade.Qty;
        order.Filled += trade.Qty;
        order.Dollars += trade.Dollars;
        if (order.Open == 0)
        {
            _live.Remove(key);
            End(order, trade.Stamp, Fate.Filled, reason: null);
        }
    }

    private void End(OrderRow order, in Stamp stamp, Fate fate, string? reason) =>
        write(order with { Fate = fate, Reason = reason, End = Moment.Of(stamp) });
}
