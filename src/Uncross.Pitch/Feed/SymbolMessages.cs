namespace Uncross.Pitch;

/// <summary>Makes one symbol's messages, each in the shortest form that holds its values.</summary>
/// <param name="name">What the feed calls the symbol.</param>
internal class SymbolMessages(Symbol symbol, string name)
{
    private const int ShortSymbol = 6;
    private const int LongSymbol = 8;

    private readonly bool _isExpanded = name.Length > ShortSymbol;

    public SymbolMessages(Symbol symbol)
        : this(symbol, symbol.Name)
    {
    }

    public WireIds Ids { get; } = new(symbol);

    /// <summary>
    /// Whether a trade that takes shown and reserve shares is sent as two messages with one execution id.
    /// </summary>
    public virtual bool SplitsTrades => true;

    /// <summary>
    /// A symbol that does not fit is left off the feed, because cutting it short could make it another's.
    /// </summary>
    public static bool Fits(Symbol symbol) => symbol.Name.Length <= LongSymbol && symbol.Name.All(char.IsAscii);

    public static PitchType AddType(string name, long shares, Price price)
    {
        if (name.Length > ShortSymbol)
        {
            return PitchType.AddExpanded;
        }

        return PitchCodec.FitsShort(shares, price) ? PitchType.AddShort : PitchType.AddLong;
    }

    public static PitchMessage Reduce(ulong orderId, int shares)
    {
        var type = shares <= ushort.MaxValue ? PitchType.ReduceShort : PitchType.ReduceLong;
        return new PitchMessage(type) { OrderId = orderId, Shares = (uint)shares };
    }

    public static PitchMessage Delete(ulong orderId) => new(PitchType.Delete) { OrderId = orderId };

    public static PitchMessage Modify(ShownOrder order, bool keptPriority) =>
        new(PitchCodec.FitsShort(order.Shares, order.Price) ? PitchType.ModifyShort : PitchType.ModifyLong)
        {
            OrderId = order.Id,
            Shares = (uint)order.Shares,
            Price = order.Price,
            Flags = (byte)(PitchMessage.Displayed | (keptPriority ? PitchMessage.KeptPriority : 0)),
        };

    public virtual char StatusOf(Phase phase) => phase switch
    {
        Phase.Closed => TradingStatusCode.Suspended,
        Phase.Queuing => TradingStatusCode.AcceptingOrders,
        Phase.Halted => TradingStatusCode.Halted,
        Phase.QuoteOnly => TradingStatusCode.QuoteOnly,
        _ => TradingStatusCode.Trading,
    };

    public PitchMessage Add(ShownOrder order) => new(AddType(name, order.Shares, order.Price))
    {
        OrderId = order.Id,
        Code = order.IsBuy ? SideIndicator.Buy : SideIndicator.Sell,
        Shares = (uint)order.Shares,
        Symbol = name,
        Price = order.Price,
        Flags = PitchMessage.Displayed,
        Tail = _isExpanded ? TailText.AnonymousNonCustomer : null,
    };

    public PitchMessage Executed(ShownOrder order, in Trade trade)
    {
        var executed = new PitchMessage(PitchType.Executed)
        {
            OrderId = order.Id,
            Shares = (uint)trade.Qty,
            ExecutionId = ExecutionIdOf(trade.TradeId, trade.Kind),
            Condition = ConditionOf(trade.Kind),
        };
        if (trade.Price == order.Price)
        {
            return executed;
        }

        var remaining = (uint)(order.Shares - trade.Qty);
        return executed with { Type = PitchType.ExecutedAtPrice, OtherShares = remaining, Price = trade.Price };
    }

    /// <summary>
    /// Its side is always buy, and its order id is no order's, so that it gives no hidden order away.
    /// </summary>
    public PitchMessage HiddenTrade(
        long tradeId, TradeKind kind, int shares, Price price) => new(TradeType(shares, price))
        {
            OrderId = DisguiseOf(tradeId),
            Code = SideIndicator.Buy,
            Shares = (uint)shares,
            Symbol = name,
            Price = price,
            ExecutionId = ExecutionIdOf(tradeId, kind),
            Condition = ConditionOf(kind),
        };

    public PitchMessage Break(long tradeId, TradeKind kind) =>
        new(PitchType.TradeBreak) { ExecutionId = ExecutionIdOf(tradeId, kind) };

    /// <summary>A bust's event does not say what kind of trade it was.</summary>
    public virtual PitchMessage Break(long tradeId, Moment at) => Break(tradeId, TradeKind.Continuous);

    public virtual PitchMessage Status(char status, bool isPriceTestOn) => new(PitchType.TradingStatus)
    {
        Symbol = name,
        Code = status,
        Tail = isPriceTestOn ? TailText.PriceTest : TailText.NoPriceTest,
    };

    /// <summary>A status that the symbol passes through between those two, if any.</summary>
    public virtual char? StatusBetween(char? from, char to) => null;

    public virtual bool Announces(TradeKind auction) => true;

    public PitchMessage Update(in AuctionUpdate update) => new(PitchType.AuctionUpdate)
    {
        Symbol = name,
        Code = TypeOf(update.Kind),
        Price = update.ReferencePrice,
        Shares = uint.CreateSaturating(update.BuyQty),
        OtherShares = uint.CreateSaturating(update.SellQty),
        IndicativePrice = update.IndicativePrice ?? Price.Zero,
        AuctionOnlyPrice = update.AuctionOnlyPrice ?? Price.Zero,
    };

    public PitchMessage Summary(TradeKind kind, Price price, long shares) => new(PitchType.AuctionSummary)
    {
        Symbol = name,
        Code = TypeOf(kind),
        Price = price,
        Shares = uint.CreateSaturating(shares),
    };

    protected virtual ulong ExecutionIdOf(long tradeId, TradeKind kind) => Ids.Number(tradeId);

    protected virtual ulong DisguiseOf(long tradeId) => 0;

    protected virtual char ConditionOf(TradeKind kind) => '\0';

    protected virtual char TypeOf(TradeKind kind) => kind switch
    {
        TradeKind.Close => AuctionTypeCode.Closing,
        TradeKind.Halt => AuctionTypeCode.Halt,
        TradeKind.Ipo => AuctionTypeCode.Ipo,
        TradeKind.VolatilityClose => AuctionTypeCode.VolatilityClosing,
        TradeKind.MarketClose => AuctionTypeCode.MarketClose,
        _ => AuctionTypeCode.Opening,
    };

    private PitchType TradeType(int shares, Price price)
    {
        if (_isExpanded)
        {
            return PitchType.TradeExpanded;
        }

        return PitchCodec.FitsShort(shares, price) ? PitchType.TradeShort : PitchType.TradeLong;
    }
}
