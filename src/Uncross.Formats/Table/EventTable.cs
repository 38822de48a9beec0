namespace Uncross.Formats;

/// <summary>
/// Every published event. One entry gives an event its name, its JSON, its CSV columns and its OpenAPI schema.
/// The columns and the schema come from running the entry on a blank event, so an entry names every field without any
/// condition. The writer leaves out a field whose value is null.
/// </summary>
public static class EventTable
{
    internal static readonly EventShape[] All =
    [
        new EventShape<Accepted>("accepted", "The venue took an order.", (accepted, fields) => fields
            .Order(accepted.Order)
            .Terms(accepted.Terms)
            .Number("number"u8, accepted.Number)),

        new EventShape<Rejected>("rejected", "The venue turned a command down.", (rejected, fields) => fields
            .Keyword("request"u8, rejected.Request)
            .Order(rejected.Order)
            .Keyword("reason"u8, rejected.Reason)
            .Text("text"u8, rejected.Text)),

        new EventShape<Replaced>("replaced", "An order has new terms.", (replaced, fields) => fields
            .Order(replaced.Order)
            .Text("newId"u8, replaced.NewId)
            .Terms(replaced.Terms)
            .Number("number"u8, replaced.Number)
            .Number("open"u8, replaced.Open)
            .Flag("keptPriority"u8, replaced.KeptPriority)),

        new EventShape<Cancelled>("cancelled", "Shares were taken off an order.", (cancelled, fields) => fields
            .Order(cancelled.Order)
            .Number("qty"u8, cancelled.Qty)
            .Keyword("reason"u8, cancelled.Reason)
            .Number("open"u8, cancelled.Open)),

        new EventShape<Elected>("elected", "A stop order was triggered.", (elected, fields) => fields
            .Order(elected.Order)),

        new EventShape<Trade>("trade", "Two orders traded.", (trade, fields) => fields
            .Number("tradeId"u8, trade.TradeId)
            .Keyword("kind"u8, trade.Kind)
            .Execution(trade.Price, trade.Qty, trade.Buyer.Order, trade.Seller.Order)
            .Keyword("aggressor"u8, trade.Aggressor)),

        new EventShape<Corrected>("corrected", "A Market Close trade has a new price.", (corrected, fields) => fields
            .Number("tradeId"u8, corrected.TradeId)
            .Execution(corrected.Price, corrected.Qty, corrected.Buyer, corrected.Seller)),

        new EventShape<Busted>("busted", "A trade was broken on review.", (busted, fields) => fields
            .Number("tradeId"u8, busted.TradeId)
            .Execution(busted.Price, busted.Qty, busted.Buyer, busted.Seller)),

        new EventShape<AuctionHeld>("auction", "An auction or opening process ran.", (auction, fields) => fields
            .Keyword("kind"u8, auction.Kind)
            .Number("qty"u8, auction.Qty)
            .Dollars("price"u8, auction.Price)),

        new EventShape<AuctionUpdate>("auctionUpdate", "Where a coming auction stands.", (update, fields) => fields
            .Keyword("kind"u8, update.Kind)
            .Dollars("referencePrice"u8, update.ReferencePrice)
            .Dollars("indicativePrice"u8, update.IndicativePrice)
            .Dollars("auctionOnlyPrice"u8, update.AuctionOnlyPrice)
            .Number("buyQty"u8, update.BuyQty)
            .Number("sellQty"u8, update.SellQty)),

        new EventShape<OfficialPrice>("official", "An official price was set.", (official, fields) => fields
            .Keyword("kind"u8, official.Kind)
            .Dollars("price"u8, official.Price)),

        new EventShape<Matched>("matched", "One order's share of the Market Close match.", (matched, fields) => fields
            .Order(matched.Order)
            .Number("qty"u8, matched.Qty)
            .Number("matchedBefore"u8, UnlessZero(matched.MatchedBefore))
            .Number("carriedOver"u8, UnlessZero(matched.CarriedOver))),

        new EventShape<MarketCloseSize>("marketCloseSize", "The size of one session.", (size, fields) => fields
            .Number("qty"u8, size.Qty)),

        new EventShape<PhaseChanged>("phase", "The symbol entered a new phase.", (change, fields) => fields
            .Keyword("phase"u8, change.Phase)
            .Keyword("auction"u8, change.Auction)
            .Time("until"u8, change.Until)
            .Keyword("reason"u8, change.Reason)),

        new EventShape<BandsSet>("bands", "The symbol has new price bands.", (set, fields) => fields
            .Range(set.Bands)),

        new EventShape<LimitStateChanged>("limitState", "The limit state changed.", (change, fields) => fields
            .Keyword("state"u8, change.State)),

        new EventShape<CollarsSet>("collars", "A halt auction has new collars.", (set, fields) => fields
            .Dollars("reference"u8, set.Reference)
            .Range(set.Collars)
            .Number("extension"u8, set.Extension)),

        new EventShape<Notice>("notice", "A message for people to read.", (notice, fields) => fields
            .Text("text"u8, notice.Text)),

        new EventShape<Listed>("listed", "The symbol was listed.", (listed, fields) => fields
            .Listing(listed.Listing)),

        new EventShape<ShortSaleTestChanged>("shortSaleTest", "The short sale price test started, or was lifted.",
            (test, fields) => fields.Flag("on"u8, test.On)),
    ];

    /// <summary>The <c>type</c> of each published event.</summary>
    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(All, shape => shape.Name);

    /// <summary>The event's <c>type</c> in UTF-8, or nothing for a bookkeeping event.</summary>
    public static ReadOnlySpan<byte> TypeOf(IEvent happened) => Find(happened.GetType())?.Utf8Name;

    internal static EventShape? Find(Type eventType)
    {
        foreach (var shape in All)
        {
            if (ReferenceEquals(shape.EventType, eventType))
            {
                return shape;
            }
        }

        return null;
    }

    private static int? UnlessZero(int shares) => shares == 0 ? null : shares;
}
