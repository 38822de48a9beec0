namespace Uncross.Research;

/// <summary>One member's day in one symbol.</summary>
internal sealed record MemberRow(DateOnly Date, string Member)
{
    public static Columns<MemberRow> Columns { get; } = new Columns<MemberRow>()
        .Date("date", row => row.Date)
        .Text("member", row => row.Member)
        .Whole("orders", row => row.Orders)
        .Whole("replaces", row => row.Replaces)
        .Whole("cancels", row => row.Cancels)
        .Whole("trades", row => row.Trades)
        .Whole("bought", row => row.Bought)
        .Whole("sold", row => row.Sold)
        .Whole("volume", row => row.Bought + row.Sold)
        .Whole("position", row => row.Bought - row.Sold)
        .Amount("orderToTradeRatio", row => row.Trades > 0 ? (decimal)row.Orders / row.Trades : null);

    public long Orders { get; set; }

    public long Replaces { get; set; }

    public long Cancels { get; set; }

    public long Trades { get; set; }

    public long Bought { get; set; }

    public long Sold { get; set; }
}

/// <summary>Counts what each member does in a symbol, and writes the counts as each day ends.</summary>
internal sealed class MemberRows(Action<MemberRow> write)
{
    private readonly Dictionary<string, MemberRow> _members = [];
    private DateOnly _date;

    public void Read<TEvent>(in Stamp stamp, in TEvent happened)
    {
        if (stamp.Date != _date)
        {
            EndDay();
            _date = stamp.Date;
        }

        switch (happened)
        {
            case Accepted accepted:
                RowOf(accepted.Order).Orders++;
                break;
            case Replaced replaced:
                RowOf(replaced.Order).Replaces++;
                break;
            case Cancelled { Reason: CancelReason.Requested } cancelled:
                RowOf(cancelled.Order).Cancels++;
                break;
        }
    }

    public void Read(TradeRow trade)
    {
        if (!trade.IsBusted)
        {
            var buyer = RowOf(trade.Trade.Buyer.Order);
            buyer.Trades++;
            buyer.Bought += trade.Qty;
            var seller = RowOf(trade.Trade.Seller.Order);
            seller.Trades++;
            seller.Sold += trade.Qty;
        }
    }

    public void EndDay()
    {
        foreach (var row in _members.Values.OrderBy(row => row.Member, StringComparer.Ordinal))
        {
            write(row);
        }

        _members.Clear();
    }

    private MemberRow RowOf(OrderKey order)
    {
        if (!_members.TryGetValue(order.Member, out var row))
        {
            row = new MemberRow(_date, order.Member);
            _members.Add(order.Member, row);
        }

        return row;
    }
}
