namespace Uncross.Market.Tests;

/// <summary>
/// Holds one symbol's events to the short sale price test, as a regulator would. It takes the NBB from a copy of the
/// market that it folds event by event, and keeps its own account of which short sales are excused.
/// </summary>
internal sealed class ShortSaleWatch(Symbol symbol)
{
    private readonly SymbolMarket _copy = new(symbol);

    // Each short sale that is shown on the book, with the lowest price at which rule 9.4 excuses it.
    private readonly Dictionary<long, Price> _excused = [];
    private bool _isOn;
    private bool _isHalted;
    private Price? _bidAtHalt;
    private Price? _bidAtBell;
    private TimeOfDay? _bell;
    private Price? _bidOfAuction;

    /// <summary>The kinds of trade in which a short sale under the test was checked against an NBB.</summary>
    public HashSet<TradeKind> Checked { get; } = [];

    public int ExcusedTrades { get; private set; }

    private Price? Bid => _copy.Status()!.Nbbo.Bid;

    public void Follow(IEnumerable<StampedEvent> events)
    {
        foreach (var (stamp, happened) in events)
        {
            Check(stamp, happened);
            _copy.Apply(stamp, happened);
        }
    }

    private void Check(Stamp stamp, IEvent happened)
    {
        switch (happened)
        {
            case ShortSaleTestChanged test:
                Assert.NotEqual(_isOn, test.On);
                _isOn = test.On;
                break;
            case DayStarted:
                _bidAtHalt = null;
                _bell = null;
                break;
            case HaltChanged change:
                _bidAtHalt = _isHalted ? _bidAtHalt : Bid;
                _isHalted = change.Halt is not null;
                break;
            case StageReached when _copy.Listing is not null:
                _bidAtBell = Bid;
                _bell = stamp.Time;
                break;
            case AuctionHeld auction:
                _bidOfAuction = BidFor(auction.Kind);
                break;
            case Rested { Shown: > 0 } rested when Short(rested.Order) is { } order:
                CheckShown(order, rested.Pricing, stamp);
                break;
            case Repriced repriced when Short(repriced.Order) is { Shown: > 0 } order:
                CheckShown(order, repriced.Pricing, stamp);
                break;
            case Lifted or Queued or Replaced { KeptPriority: false }:
                _excused.Remove(_copy.Find(((IOrderEvent)happened).Order)!.Value.Number);
                break;
            case Matched matched:
                Assert.False(_isOn && Short(matched.Order) is not null, "Market Close matched a restricted short.");
                break;
            case Trade { Kind: not TradeKind.MarketClose } trade when _isOn && Short(trade.Seller.Order) is { } order:
                CheckTrade(trade, order);
                break;
        }
    }

    private Price? BidFor(TradeKind auction) => auction switch
    {
        TradeKind.Open or TradeKind.Close => _bidAtBell,
        TradeKind.OpeningProcess => Bid,
        _ => _bidAtHalt,
    };

    private OrderView? Short(OrderKey key) => _copy.Find(key) is { Terms.Side: Side.Short } order ? order : null;

    private void CheckShown(OrderView order, Pricing pricing, Stamp stamp)
    {
        var bid = _isHalted ? _bidAtHalt : Bid;

        // At the close, the orders that the bands held go back one by one, so the NBB that counts is the bell's.
        var isAboveAtBell = stamp.Time == _bell && !(pricing.Working <= _bidAtBell);
        var stoodThere = _excused.TryGetValue(order.Number, out var price) && pricing.Working >= price;
        Assert.False(
            _isOn && pricing.Working <= bid && !stoodThere && !isAboveAtBell,
            $"{order.Order} is shown at {pricing.Working}, with the NBB at {bid}.");
        _excused[order.Number] = pricing.Working;
    }

    private void CheckTrade(Trade trade, OrderView order)
    {
        if ((trade.Kind == TradeKind.Continuous ? Bid : _bidOfAuction) is not { } bid)
        {
            return;
        }

        Checked.Add(trade.Kind);
        if (trade.Price <= bid)
        {
            Assert.True(
                _excused.TryGetValue(order.Number, out var price) && trade.Price >= price,
                $"{order.Order} sold short at {trade.Price} in trade {trade.TradeId}, with the NBB at {bid}.");
            ExcusedTrades++;
        }
    }
}
