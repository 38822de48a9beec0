namespace Uncross.Pitch;

/// <summary>Makes one symbol's messages, each in the shortest form that holds its values.</summary>
internal sealed class SymbolMessages(Symbol symbol)
{
    private const int ShortSymbol = 6;
    private const int LongSymbol = 8;

    private readonly bool _isExpanded = symbol.Name.Length > ShortSymbol;

    public WireIds Ids { get; } = new(symbol);

    /// <summary>
    /// A symbol that does not fit is left off the feed, because cutting it short could make it another's.
    /// </summary>
    public static bool Fits(Symbol symbol) => symbol.Name.Length <= LongSymbol && symbol.Name.All(char.IsAscii);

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

    public static char StatusOf(Phase phase) => phase switch
    {
        Phase.Closed => TradingStatusCode.Suspended,
        Phase.Queuing => TradingStatusCode.AcceptingOrders,
        Phase.Halted => TradingStatusCode.Halted,
        Phase.QuoteOnly => TradingStatusCode.QuoteOnly,
        _ => TradingStatusCode.Trading,
    };

    public PitchMessage Add(ShownOrder order) => new(AddType(order.Shares, order.Price))
    {
        OrderId = order.Id,
        Code = order.IsBuy ? SideIndicator.Buy : SideIndicator.Sell,
        Shares = (uint)order.Shares,
        Symbol = symbol.Name,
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
            ExecutionId = Ids.Number(trade.TradeId),
        };
        if (trade.Price == order.Price)
        {
            return executed;
        }

        var remaining = (uint)(order.Shares - trade.Qty);
        return executed with { Type = PitchType.ExecutedAtPrice, OtherShares = remaining, Price = trade.Price };
    }

    /// <summary>Its order id is 0 and its side is always buy, so that it gives no hidden order away.</summary>
    public PitchMessage HiddenTrade(long tradeId, int shares, Price price) => new(TradeType(shares, price))
    {
        Code = SideIndicator.Buy,
        Shares = (uint)shares,
        Symbol = symbol.Name,
        Price = price,
        ExecutionId = Ids.Number(tradeId),
    };

    public PitchMessage Break(long tradeId) => new(PitchType.TradeBreak) { ExecutionId = Ids.Number(tradeId) };

    public PitchMessage Status(char status, bool isPriceTestOn) => new(PitchType.TradingStatus)
    {
        Symbol = symbol.Name,
        Code = status,
        Tail = isPriceTestOn ? TailText.PriceTest : TailText.NoPriceTest,
    };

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

    public PitchMessage Summary(TradeKind kind, Price price, long shares) => new(PitchType.AuctionSummary)
    {
        Symbol = symbol.Name,
        Code = TypeOf(kind),
        Price = price,
        Shares = uint.CreateSaturating(shares),
    };

    private static char TypeOf(TradeKind kind) => kind switch
    {
        TradeKind.Close => AuctionTypeCode.Closing,
        TradeKind.Halt => AuctionTypeCode.Halt,
        TradeKind.Ipo => AuctionTypeCode.Ipo,
        TradeKind.VolatilityClose => AuctionTypeCode.VolatilityClosing,
        TradeKind.MarketClose => AuctionTypeCode.MarketClose,
        _ => AuctionTypeCode.Opening,
    };

    private PitchType AddType(int shares, Price price)
    {
        if (_isExpanded)
        {
            return PitchType.AddExpanded;
        }

        return PitchCodec.FitsShort(shares, price) ? PitchType.AddShort : PitchType.AddLong;
    }

    private PitchType TradeType(int shares, Price price)
    {
        if (_isExpanded)
        {
            return PitchType.TradeExpanded;
        }

        return PitchCodec.FitsShort(shares, price) ? PitchType.TradeShort : PitchType.TradeLong;
    }
}
