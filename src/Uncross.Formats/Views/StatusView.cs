namespace Uncross.Formats;

/// <summary>A listing and how it stands. It names no member and shows no hidden order.</summary>
public class StatusView(SymbolStatus status) : ListingView(status.Symbol, status.Listing)
{
    public DateOnly Date => status.Date;

    public long Seq => status.Seq;

    public Phase Phase => status.Phase;

    public TradeKind? Auction => status.Auction;

    public HaltKind? HaltReason => status.HaltReason;

    public bool? ShortSaleTest => Kind == SecurityKind.Option ? null : status.ShortSaleTest;

    public bool? Expired => Expiry is null ? null : status.HasExpired;

    public object? MarketClose => status.MarketCloseSessions.Count > 0
        ? new { Sessions = status.MarketCloseSessions, MatchedQty = status.MarketCloseQty }
        : null;

    public TimeOfDay? NextDeadline => status.NextDeadline;

    public string? Next => status.Next is { } next ? Keywords<Milestone>.NameOf(next) : null;

    public object Nbbo => new { status.Nbbo.Bid, status.Nbbo.Ask };

    public PriceRange? Bands => status.Bands;

    public PriceRange? Collars => status.Collars;

    public LimitState LimitState => status.LimitState;

    public override Price? PreviousClose => status.PreviousClose;

    public Price? OfficialOpen => status.OfficialOpen;

    public Price? OfficialClose => status.OfficialClose;

    public Price? LastSale => status.LastSale;

    public long Volume => status.Volume;

    public object? AuctionUpdate => status.Update is { } update
        ? new
        {
            update.Kind,
            update.ReferencePrice,
            update.IndicativePrice,
            update.AuctionOnlyPrice,
            update.BuyQty,
            update.SellQty,
        }
        : null;
}
