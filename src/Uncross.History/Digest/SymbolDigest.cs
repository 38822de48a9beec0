using Uncross.Market;

namespace Uncross.History;

/// <summary>Turns one symbol's events of one day into its trend and its headlines.</summary>
internal sealed class SymbolDigest(Symbol symbol)
{
    private Phase _phase;
    private int _auctions;
    private bool _hasMarketClosePrice;

    public Trend Trend { get; } = new();

    /// <returns>Null for an event that makes no headline.</returns>
    public Headline? Read<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case SaleNoted sale:
                Trend.Add(new SalePoint(stamp.Time, sale.Price));
                return null;
            case PhaseChanged changed:
                return OfPhase(stamp, changed);
            case AuctionHeld held:
                _auctions++;
                var isNews = held.Qty > 0 || _phase == Phase.QuoteOnly;
                return isNews ? OfAuction(stamp, held.Kind, held.Price) with { Qty = held.Qty } : null;

            // Market Close sends no auction event, so its first trade stands in for one, as on the day's chart.
            case Trade { Kind: TradeKind.MarketClose } trade when !_hasMarketClosePrice:
                _hasMarketClosePrice = true;
                _auctions++;
                return OfAuction(stamp, trade.Kind, trade.Price);
            case MarketCloseSize { Qty: > 0 } size:
                return New(stamp, HeadlineType.MarketCloseMatch) with { Qty = size.Qty };
            case ShortSaleTestChanged test:
                return New(stamp, test.On ? HeadlineType.ShortSaleTestOn : HeadlineType.ShortSaleTestOff);
            case Busted busted:
                return New(stamp, HeadlineType.Busted) with { Price = busted.Price, Qty = busted.Qty };
            case Notice notice:
                return New(stamp, HeadlineType.Notice) with { Text = notice.Text };
            default:
                return null;
        }
    }

    private Headline New(Stamp stamp, HeadlineType type) => new(stamp.Time, symbol, stamp.Seq, type);

    private Headline OfAuction(Stamp stamp, TradeKind kind, Price? price) =>
        New(stamp, HeadlineType.Auction) with { Auction = kind, Number = _auctions, Price = price };

    private Headline? OfPhase(Stamp stamp, PhaseChanged changed)
    {
        HeadlineType? type = changed.Phase switch
        {
            Phase.Halted => HeadlineType.Halted,
            Phase.QuoteOnly when _phase == Phase.QuoteOnly => HeadlineType.Moved,
            Phase.QuoteOnly => HeadlineType.QuoteOnly,
            not Phase.Closed when _phase is Phase.Halted or Phase.QuoteOnly => HeadlineType.Resumed,
            _ => null,
        };
        _phase = changed.Phase;
        return type is { } known
            ? New(stamp, known) with { Auction = changed.Auction, Reason = changed.Reason, Until = changed.Until }
            : null;
    }
}
