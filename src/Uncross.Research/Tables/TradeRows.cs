namespace Uncross.Research;

/// <summary>A trade, with what later became of it.</summary>
internal sealed record TradeRow(Stamp Stamp, Trade Trade, bool IsBusted, Price? CorrectedPrice)
{
    public static Columns<TradeRow> Columns { get; } = new Columns<TradeRow>()
        .Stamp(row => row.Stamp)
        .Whole("tradeId", row => row.Trade.TradeId)
        .Keyword<TradeKind>("kind", row => row.Trade.Kind)
        .Price("price", row => row.Trade.Price)
        .Whole("qty", row => row.Trade.Qty)
        .Text("buyMember", row => row.Trade.Buyer.Order.Member)
        .Text("buyId", row => row.Trade.Buyer.Order.Id)
        .Text("sellMember", row => row.Trade.Seller.Order.Member)
        .Text("sellId", row => row.Trade.Seller.Order.Id)
        .Keyword("aggressor", row => row.Trade.Aggressor)
        .Flag("busted", row => row.IsBusted)
        .Price("correctedPrice", row => row.CorrectedPrice);

    /// <summary>The shares that stand.</summary>
    public int Qty => IsBusted ? 0 : Trade.Qty;

    public decimal Dollars => Qty * (CorrectedPrice ?? Trade.Price).Dollars;
}

/// <summary>Reads a symbol's busts and corrections beforehand, so that each trade's row is written once.</summary>
internal sealed class TradeRows : IEventSink
{
    private readonly HashSet<(DateOnly, long)> _busted = [];
    private readonly Dictionary<(DateOnly, long), Price?> _corrected = [];

    public TradeRows(SymbolJournal journal)
    {
        foreach (var record in journal.Records())
        {
            EventDecoder.Read(record.Commit.Events.Span, this, Wanted.Published);
        }
    }

    public TradeRow RowOf(in Stamp stamp, in Trade trade)
    {
        var key = (stamp.Date, trade.TradeId);
        return new TradeRow(stamp, trade, _busted.Contains(key), _corrected.GetValueOrDefault(key));
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (happened is Busted busted)
        {
            _busted.Add((stamp.Date, busted.TradeId));
        }
        else if (happened is Corrected corrected)
        {
            _corrected[(stamp.Date, corrected.TradeId)] = corrected.Price;
        }
    }
}
