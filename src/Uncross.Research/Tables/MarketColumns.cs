namespace Uncross.Research;

/// <summary>The columns of the tables whose rows are a symbol's own auctions, updates and status.</summary>
internal static class MarketColumns
{
    public static Columns<AuctionResult> Auctions { get; } = new Columns<AuctionResult>()
        .Stamp(row => row.Stamp)
        .Keyword<TradeKind>("kind", row => row.Kind)
        .Price("price", row => row.Price)
        .Whole("qty", row => row.Qty);

    public static Columns<(Stamp Stamp, AuctionUpdate Update)> Updates { get; } =
        new Columns<(Stamp Stamp, AuctionUpdate Update)>()
            .Stamp(row => row.Stamp)
            .Keyword<TradeKind>("kind", row => row.Update.Kind)
            .Price("referencePrice", row => row.Update.ReferencePrice)
            .Price("indicativePrice", row => row.Update.IndicativePrice)
            .Price("auctionOnlyPrice", row => row.Update.AuctionOnlyPrice)
            .Whole("buyQty", row => row.Update.BuyQty)
            .Whole("sellQty", row => row.Update.SellQty);

    public static Columns<SymbolStatus> Status { get; } = new Columns<SymbolStatus>()
        .Stamp(row => new Stamp(row.Date, row.Time, row.Seq))
        .Keyword<Phase>("phase", row => row.Phase)
        .Keyword("haltReason", row => row.HaltReason)
        .Keyword<LimitState>("limitState", row => row.LimitState)
        .Price("lowerBand", row => row.Bands?.Lower)
        .Price("upperBand", row => row.Bands?.Upper)
        .Price("lowerCollar", row => row.Collars?.Lower)
        .Price("upperCollar", row => row.Collars?.Upper)
        .Flag("shortSaleTest", row => row.ShortSaleTest)
        .Price("officialOpen", row => row.OfficialOpen)
        .Price("officialClose", row => row.OfficialClose);

    public static bool ChangesStatus<TEvent>(in TEvent happened) => happened
        is PhaseChanged or LimitStateChanged or BandsSet or BandsLifted or CollarsSet or ShortSaleTestChanged
        or OfficialPrice or OfficialCloseNoted;
}
