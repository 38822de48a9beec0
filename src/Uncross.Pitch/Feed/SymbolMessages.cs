namespace Uncross.Pitch;

/// <summary>Makes one symbol's messages, each in the shortest form that holds its values.</summary>
internal sealed class SymbolMessages(Symbol symbol)
{
    private const int ShortSymbol = 6;
    private const int LongSymbol = 8;

    private readonly bool _isExpanded = symbol.Name.Length > ShortSymbol;

    public WireIds Ids { get; } = new(symbol);

    /// <summary>A symbol that does not fit is left off the feed, because cutting it short could make it another's.</summary>
    public static bool Fits(Symbol symbol) => symbol.Name.Length <= LongSymbol && symbol.Name.All(char.IsAscii);

    public static PitchMessage Reduce(ulong orderId, int shares) =>
        new(shares <= ushort.MaxValue ? PitchType.ReduceShort : PitchType.ReduceLong) { OrderId = orderId, Shares = (uint)shares };

    public static PitchMessage Delete(ulong orderId) => new(PitchType.Delete) { OrderId = orderId };

    public static PitchMessage Modify(ShownOrder order, bool keptPriority) =>
        new(PitchCodec.FitsShort(order.Shares, order.Price) ? PitchType.ModifyShort : PitchType.ModifyLong)
        {
            OrderId = order.Id,
            Shares = (uint)order.Shares,
            Price = order.Price,
            Flags = (byte)(PitchMessage.Displayed | (keptPriority ? PitchMessage.KeptPriority : 0)),
        };

    public static char StatusOf(Phase phase) => phase switch
    {
        Phase.Closed => 'S',
        Phase.Queuing => 'A',
        Phase.Halted => 'H',
        Phase.QuoteOnly => 'Q',
        _ => 'T',
    };

    public PitchMessage Add(ShownOrder order) =>
        new(_isExpanded ? PitchType.AddExpanded : PitchCodec.FitsShort(order.Shares, order.Price) ? PitchType.AddShort : PitchType.AddLong)
        {
            OrderId = order.Id,
            Code = order.IsBuy ? 'B' : 'S',
            Shares = (uint)order.Shares,
            Symbol = symbol.Name,
            Price = order.Price,
            Flags = PitchMessage.Displayed,
            Tail = _isExpanded ? "    N" : null,
        };

    public PitchMessage Executed(ShownOrder order, in Trade trade)
    {
        var executed = new PitchMessage(PitchType.Executed)
        {
            OrderId = order.Id,
            Shares = (uint)trade.Qty,
            ExecutionId = Ids.Number(trade.TradeId),
        };
        return trade.Price == order.Price
            ? executed
            : executed with { Type = PitchType.ExecutedAtPrice, OtherShares = (uint)(order.Shares - trade.Qty), Price = trade.Price };
    }

    /// <summary>Its order id is 0, so that trades cannot be traced to one hidden order.</summary>
    public PitchMessage HiddenTrade(long tradeId, int shares, Price price) =>
        new(_isExpanded ? PitchType.TradeExpanded : PitchCodec.FitsShort(shares, price) ? PitchType.TradeShort : PitchType.TradeLong)
        {
            Code = 'B',
            Shares = (uint)shares,
            Symbol = symbol.Name,
            Price = price,
            ExecutionId = Ids.Number(tradeId),
        };

    public PitchMessage Break(long tradeId) => new(PitchType.TradeBreak) { ExecutionId = Ids.Number(tradeId) };

    public PitchMessage Status(char status) => new(PitchType.TradingStatus) { Symbol = symbol.Name, Code = status, Tail = "0" };

    public PitchMessage Update(in AuctionUpdate update) => new(PitchType.AuctionUpdate)
    {
        Symbol = symbol.Name,
        Code = TypeOf(update.Kind),
        Price = update.ReferencePrice,
        Shares = uint.CreateSaturating(update.BuyQty),
        OtherShares = uint.CreateSaturating(update.SellQty),
        IndicativePrice = update.IndicativePrice ?? Price.Zero,
        AuctionOnlyPrice = update.AuctionOnlyPrice ?? Price.Zero,
    };

    public PitchMessage Summary(TradeKind kind, Price price, long shares) =>
        new(PitchType.AuctionSummary) { Symbol = symbol.Name, Code = TypeOf(kind), Price = price, Shares = uint.CreateSaturating(shares) };

    private static char TypeOf(TradeKind kind) => kind switch
    {
        TradeKind.Close => 'C',
        TradeKind.Halt => 'H',
        TradeKind.Ipo => 'I',
        TradeKind.VolatilityClose => 'V',
        TradeKind.MarketClose => 'M',
        _ => 'O',
    };
}
