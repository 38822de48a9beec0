namespace Uncross.Research;

/// <summary>A member's fills in one symbol on one day.</summary>
/// <param name="Cash">What it sold for, less what it paid.</param>
internal readonly record struct Fills(long Bought, long Sold, decimal Cash);

/// <summary>The results that a what-if compares, gathered from one run of a symbol's events.</summary>
/// <param name="start">The market before the first of the events.</param>
internal sealed class Outcome(SymbolMarket start) : IEventSink
{
    private readonly Dictionary<(DateOnly Date, long TradeId), Price> _marketClosePrices = [];
    private bool _isHalted = IsHalt(start.Status()?.Phase);

    public AuctionResults Auctions { get; } = new();

    public Dictionary<(DateOnly Date, OfficialKind Kind), Price> OfficialPrices { get; } = [];

    public List<(DateOnly Date, HaltEdge Kind, TimeOfDay Time)> Halts { get; } = [];

    public Dictionary<(DateOnly Date, string Member), Fills> Fills { get; } = [];

    /// <summary>What the symbol's option series are told.</summary>
    public List<(Moment At, Condition Condition)> Conditions { get; } = [];

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Read(stamp, happened);

    public void Read<TEvent>(in Stamp stamp, in TEvent happened)
    {
        Auctions.Read(stamp, happened);
        switch (happened)
        {
            case Trade trade:
                AddFills(stamp.Date, trade.Buyer.Order, trade.Seller.Order, trade.Qty, trade.Price);
                if (trade.Kind == TradeKind.MarketClose)
                {
                    _marketClosePrices[(stamp.Date, trade.TradeId)] = trade.Price;
                }

                break;
            case Busted busted:
                // A bust gives the trade's first price, even after a correction.
                var price = _marketClosePrices.GetValueOrDefault((stamp.Date, busted.TradeId), busted.Price);
                AddFills(stamp.Date, busted.Buyer, busted.Seller, -busted.Qty, price);
                break;
            case Corrected corrected:
                Correct(stamp.Date, corrected);
                break;
            case OfficialPrice official:
                OfficialPrices[(stamp.Date, official.Kind)] = official.Price;
                break;
            case PhaseChanged changed when IsHalt(changed.Phase) != _isHalted:
                _isHalted = !_isHalted;
                Halts.Add((stamp.Date, _isHalted ? HaltEdge.Start : HaltEdge.End, stamp.Time));
                break;
            case ConditionChanged changed:
                Conditions.Add((Moment.Of(stamp), changed.Condition));
                break;
        }
    }

    private static bool IsHalt(Phase? phase) => phase is Phase.Halted or Phase.QuoteOnly;

    // A trade from before the first event has no price here. Both runs lack it alike, so their difference is right.
    private void Correct(DateOnly date, in Corrected trade)
    {
        var key = (date, trade.TradeId);
        AddFills(date, trade.Buyer, trade.Seller, -trade.Qty, _marketClosePrices.GetValueOrDefault(key));
        AddFills(date, trade.Buyer, trade.Seller, trade.Qty, trade.Price);
        _marketClosePrices[key] = trade.Price;
    }

    private void AddFills(DateOnly date, OrderKey buyer, OrderKey seller, int qty, Price price)
    {
        var dollars = qty * price.Dollars;
        var buys = Fills.GetValueOrDefault((date, buyer.Member));
        Fills[(date, buyer.Member)] = buys with { Bought = buys.Bought + qty, Cash = buys.Cash - dollars };
        var sells = Fills.GetValueOrDefault((date, seller.Member));
        Fills[(date, seller.Member)] = sells with { Sold = sells.Sold + qty, Cash = sells.Cash + dollars };
    }
}
