namespace Uncross.Market.Tests;

/// <summary>
/// Follows one symbol's events as a member's back office would, and holds the market to them after every input.
/// </summary>
internal sealed class Ledger
{
    private readonly Dictionary<OrderKey, Entry> _orders = [];
    private Phase _phase;
    private PriceRange? _bands;
    private long _seq;
    private long _tradeId;
    private long _owedByAuction;

    public void Check(SymbolMarket market, IReadOnlyList<StampedEvent> events)
    {
        foreach (var (stamp, happened) in events)
        {
            Assert.Equal(happened.IsPublished ? ++_seq : _seq, stamp.Seq);
            Follow(happened);
        }

        Assert.Equal(0, _owedByAuction);
        var live = market.Orders();
        Assert.Equal(_orders.Count, live.Count);
        foreach (var order in live)
        {
            Assert.Equal((_orders[order.Order].Open, _orders[order.Order].Filled), (order.Open, order.Filled));
            Assert.NotEqual(OrderPlace.Incoming, order.Place);
            Assert.InRange(
                order.Shown,
                order is { Place: OrderPlace.Book, Terms: { Display: not 0, Peg: null } } ? 1 : 0,
                order.Open);
        }

        if (_phase is Phase.PreMarket or Phase.Regular or Phase.AfterHours)
        {
            CheckBook(market, [.. live.Where(order => order.Place == OrderPlace.Book)]);
        }
    }

    private static bool IsBuy(OrderView order) => order.Terms.Side == Side.Buy;

    private void CheckBook(SymbolMarket market, List<OrderView> book)
    {
        var depth = market.Depth();
        Assert.False(depth.Bids.Count > 0 && depth.Asks.Count > 0 && depth.Bids[0].Price >= depth.Asks[0].Price,
            "The displayed book is locked or crossed.");
        Assert.Equal(book.Sum(order => (long)order.Shown), depth.Bids.Concat(depth.Asks).Sum(level => level.Qty));

        var firm = book.FindAll(order => order.Terms.MinQty is null);
        var bestBid = firm.Where(IsBuy).Max(order => order.WorkingPrice);
        var bestOffer = firm.Where(order => !IsBuy(order)).Min(order => order.WorkingPrice);
        Assert.False(bestBid >= bestOffer, "Two resting orders could trade.");
        Assert.DoesNotContain(
            book, order => IsBuy(order) ? order.WorkingPrice > _bands?.Upper : order.WorkingPrice < _bands?.Lower);

        var midpoint = market.Status()!.Nbbo.Midpoint;
        foreach (var peg in book.Where(order => order.Terms is { Peg: Peg.Midpoint, Limit: null } && _bands is null))
        {
            Assert.Equal(midpoint, peg.WorkingPrice);
        }
    }

    private void Follow(IEvent happened)
    {
        switch (happened)
        {
            case Accepted accepted:
                _orders.Add(accepted.Order, new Entry(accepted.Terms, accepted.Terms.Qty, 0));
                break;
            case Replaced replaced:
                Assert.True(_orders.Remove(replaced.Order, out var old));
                Assert.Equal(replaced.Terms.Qty - old.Filled, replaced.Open);
                _orders.Add(
                    new OrderKey(replaced.Order.Member, replaced.NewId),
                    old with { Terms = replaced.Terms, Open = replaced.Open });
                break;
            case Cancelled cancelled:
                Assert.Equal(cancelled.Open, Reduce(cancelled.Order, cancelled.Qty, 0));
                break;
            case Trade trade:
                Follow(trade);
                break;
            case AuctionHeld auction:
                _owedByAuction = auction.Qty;
                break;
            case PhaseChanged changed:
                _phase = changed.Phase;
                break;
            case BandsSet or BandsLifted:
                _bands = (happened as BandsSet?)?.Bands;
                break;
        }
    }

    private void Follow(Trade trade)
    {
        Assert.Equal(++_tradeId, trade.TradeId);
        if (trade.Kind == TradeKind.Continuous)
        {
            Assert.True(
                _phase is Phase.PreMarket or Phase.Regular or Phase.AfterHours,
                $"A continuous trade in phase {_phase}.");
            Assert.True(
                _bands?.Contains(trade.Price) ?? true, $"A trade at {trade.Price} is outside the bands, {_bands}.");
        }
        else if (trade.Kind == TradeKind.Cross)
        {
            return;
        }
        else if (trade.Kind != TradeKind.MarketClose)
        {
            _owedByAuction -= trade.Qty;
        }

        var (buy, sell) = (_orders[trade.Buyer.Order].Terms, _orders[trade.Seller.Order].Terms);
        Assert.True(buy.Side == Side.Buy && sell.Side != Side.Buy);
        Assert.False(
            trade.Price > buy.Limit + Discretion(buy) || trade.Price < sell.Limit - Discretion(sell),
            "A fill went through a limit.");
        Reduce(trade.Buyer.Order, trade.Qty, trade.Qty);
        Reduce(trade.Seller.Order, trade.Qty, trade.Qty);

        Price Discretion(OrderTerms terms) =>
            trade.Kind == TradeKind.Continuous ? terms.Discretion ?? Price.Zero : Price.Zero;
    }

    private int Reduce(OrderKey key, int qty, int filled)
    {
        Assert.True(_orders.Remove(key, out var entry), $"{key} is not live.");
        Assert.InRange(qty, 1, entry.Open);
        if (qty < entry.Open)
        {
            _orders.Add(key, entry with { Open = entry.Open - qty, Filled = entry.Filled + filled });
        }

        return entry.Open - qty;
    }

    private sealed record Entry(OrderTerms Terms, int Open, int Filled);
}
