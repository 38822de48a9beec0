namespace Uncross.Formats;

/// <summary>Each published event's type and fields. For an event struct the JIT keeps only the one case that applies.</summary>
public static class EventFields
{
    /// <summary>Empty for a bookkeeping event.</summary>
    public static ReadOnlySpan<byte> TypeOf<TEvent>(in TEvent happened)
        where TEvent : IEvent => happened switch
        {
            Accepted => "accepted"u8,
            Cancelled => "cancelled"u8,
            Trade => "trade"u8,
            Replaced => "replaced"u8,
            Rejected => "rejected"u8,
            Elected => "elected"u8,
            Matched => "matched"u8,
            Corrected => "corrected"u8,
            Busted => "busted"u8,
            AuctionHeld => "auction"u8,
            AuctionUpdate => "auctionUpdate"u8,
            OfficialPrice => "official"u8,
            MarketCloseSize => "marketCloseSize"u8,
            Listed => "listed"u8,
            PhaseChanged => "phase"u8,
            BandsSet => "bands"u8,
            LimitStateChanged => "limitState"u8,
            CollarsSet => "collars"u8,
            Notice => "notice"u8,
            _ => [],
        };

    public static void Event<TEvent>(this FieldWriter fields, Symbol symbol, in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        fields.Date("date"u8, stamp.Date);
        fields.Time("time"u8, stamp.Time);
        fields.Text("symbol"u8, symbol.Name);
        fields.Number("seq"u8, stamp.Seq);
        fields.Word("type"u8, TypeOf(happened));
        OfOrder(fields, happened);
        OfTrade(fields, happened);
        OfAuction(fields, happened);
        OfStatus(fields, happened);
    }

    private static void OfOrder<TEvent>(FieldWriter fields, in TEvent happened)
    {
        switch (happened)
        {
            case Accepted accepted:
                fields.Order(accepted.Order);
                fields.Terms(accepted.Terms);
                fields.Number("number"u8, accepted.Number);
                break;
            case Rejected rejected:
                fields.Keyword<CommandType>("request"u8, rejected.Request);
                fields.Order(rejected.Order);
                fields.Keyword<RejectReason>("reason"u8, rejected.Reason);
                fields.Text("text"u8, rejected.Text);
                break;
            case Replaced replaced:
                fields.Order(replaced.Order);
                fields.Text("newId"u8, replaced.NewId);
                fields.Terms(replaced.Terms);
                fields.Number("number"u8, replaced.Number);
                fields.Number("open"u8, replaced.Open);
                fields.Literal("keptPriority"u8, replaced.KeptPriority ? "true"u8 : "false"u8);
                break;
            case Cancelled cancelled:
                fields.Order(cancelled.Order);
                fields.Number("qty"u8, cancelled.Qty);
                fields.Keyword<CancelReason>("reason"u8, cancelled.Reason);
                fields.Number("open"u8, cancelled.Open);
                break;
            case Elected elected:
                fields.Order(elected.Order);
                break;
            case Matched matched:
                fields.Order(matched.Order);
                fields.Number("qty"u8, matched.Qty);
                break;
        }
    }

    private static void OfTrade<TEvent>(FieldWriter fields, in TEvent happened)
    {
        switch (happened)
        {
            case Trade trade:
                fields.Number("tradeId"u8, trade.TradeId);
                fields.Keyword<TradeKind>("kind"u8, trade.Kind);
                Execution(fields, trade.Price, trade.Qty, trade.Buyer.Order, trade.Seller.Order);
                break;
            case Corrected corrected:
                fields.Number("tradeId"u8, corrected.TradeId);
                Execution(fields, corrected.Price, corrected.Qty, corrected.Buyer, corrected.Seller);
                break;
            case Busted busted:
                fields.Number("tradeId"u8, busted.TradeId);
                Execution(fields, busted.Price, busted.Qty, busted.Buyer, busted.Seller);
                break;
        }
    }

    private static void Execution(FieldWriter fields, Price price, int qty, OrderKey buyer, OrderKey seller)
    {
        fields.Dollars("price"u8, price);
        fields.Number("qty"u8, qty);
        fields.Text("buyMember"u8, buyer.Member);
        fields.Text("buyId"u8, buyer.Id);
        fields.Text("sellMember"u8, seller.Member);
        fields.Text("sellId"u8, seller.Id);
    }

    private static void OfAuction<TEvent>(FieldWriter fields, in TEvent happened)
    {
        switch (happened)
        {
            case AuctionHeld auction:
                fields.Keyword<TradeKind>("kind"u8, auction.Kind);
                fields.Number("qty"u8, auction.Qty);
                fields.Dollars("price"u8, auction.Price);
                break;
            case AuctionUpdate update:
                fields.Keyword<TradeKind>("kind"u8, update.Kind);
                fields.Dollars("referencePrice"u8, update.ReferencePrice);
                fields.Dollars("indicativePrice"u8, update.IndicativePrice);
                fields.Dollars("auctionOnlyPrice"u8, update.AuctionOnlyPrice);
                fields.Number("buyQty"u8, update.BuyQty);
                fields.Number("sellQty"u8, update.SellQty);
                break;
            case OfficialPrice official:
                fields.Keyword<OfficialKind>("kind"u8, official.Kind);
                fields.Dollars("price"u8, official.Price);
                break;
            case MarketCloseSize size:
                fields.Number("qty"u8, size.Qty);
                break;
            case CollarsSet collars:
                fields.Dollars("reference"u8, collars.Reference);
                fields.Range(collars.Collars);
                fields.Number("extension"u8, collars.Extension);
                break;
        }
    }

    private static void OfStatus<TEvent>(FieldWriter fields, in TEvent happened)
    {
        switch (happened)
        {
            case Listed listed:
                fields.Listing(listed.Listing);
                break;
            case PhaseChanged phase:
                fields.Keyword<Phase>("phase"u8, phase.Phase);
                fields.Keyword("auction"u8, phase.Auction);
                fields.Time("until"u8, phase.Until);
                break;
            case BandsSet bands:
                fields.Range(bands.Bands);
                break;
            case LimitStateChanged limit:
                fields.Keyword<LimitState>("state"u8, limit.State);
                break;
            case Notice notice:
                fields.Text("text"u8, notice.Text);
                break;
        }
    }
}
