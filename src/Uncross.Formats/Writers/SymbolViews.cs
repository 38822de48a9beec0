using System.Text.Json.Serialization;

namespace Uncross.Formats;

/// <summary>A listing under the names of the <c>list</c> command.</summary>
public class ListingView(Symbol symbol, Listing listing)
{
    [JsonPropertyOrder(-1)]
    public Symbol Symbol => symbol;

    public SecurityKind Kind => listing.Kind;

    public string Listing => listing.Venue ?? "own";

    public virtual Price? PreviousClose => listing.PreviousClose;

    public Price? IssuePrice => listing.IssuePrice;

    public int? Tier => listing.Tier;

    public int? RoundLot => listing.RoundLot;

    public Symbol? Underlying => listing.Underlying;

    public OptionTicks? Ticks => listing.Ticks;
}

/// <summary>A listing and how it stands. It names no member and shows no hidden order.</summary>
public class StatusView(SymbolStatus status) : ListingView(status.Symbol, status.Listing)
{
    public DateOnly Date => status.Date;

    public long Seq => status.Seq;

    public Phase Phase => status.Phase;

    public TradeKind? Auction => status.Auction;

    public TimeOfDay? NextDeadline => status.NextDeadline;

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
        ? new { update.Kind, update.ReferencePrice, update.IndicativePrice, update.AuctionOnlyPrice, update.BuyQty, update.SellQty }
        : null;
}

/// <summary>A symbol and its displayed book at one instant.</summary>
public sealed class BookView(SymbolStatus status, Depth depth) : StatusView(status)
{
    public TimeOfDay Time { get; } = status.Time;

    [JsonPropertyOrder(1)]
    public IReadOnlyList<DepthLevel> Bids => depth.Bids;

    [JsonPropertyOrder(1)]
    public IReadOnlyList<DepthLevel> Asks => depth.Asks;

    /// <summary>Every live order, hidden or not, for a reader who holds the journal itself.</summary>
    [JsonPropertyOrder(2)]
    public IEnumerable<object>? Orders { get; private init; }

    public static BookView WithOrders(SymbolStatus status, SymbolMarket market) => new(status, market.Depth())
    {
        Orders = market.Orders().Select(order => new
        {
            order.Order.Member,
            order.Order.Id,
            order.Terms.Side,
            Price = order.Terms.IsMarket ? "market" : (object?)order.Terms.Limit,
            order.Terms.Tif,
            order.Terms.Stop,
            order.Place,
            order.Open,
            order.Filled,
            order.WorkingPrice,
            order.Shown,
            order.ShownPrice,
        }),
    };
}
