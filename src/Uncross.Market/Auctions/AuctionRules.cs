namespace Uncross.Market;

/// <summary>Every kind of auction. All of them share <see cref="PriceSearch"/> and <see cref="Allocator"/>.</summary>
internal static class AuctionRules
{
    /// <summary>BZX Rule 11.23(b).</summary>
    public static readonly AuctionRule Open = new(TradeKind.Open)
    {
        OwnOrders = state => [state.Places.OnOpen, state.Places.WaitingRho],
        TieBreaker = Anchors.MidpointOrFinalLastSale,
        Range = Anchors.CollarRange,
        Steps = [PriceStep.MostShares, PriceStep.LeastImbalance, PriceStep.NearestTieBreaker, PriceStep.Lower],
        Priority = Priority.PriceClassTime,
        Cancels = order => order.Terms.Tif == TimeInForce.Open || order.Terms.IsMarket,
        Cites = ("3.5", "3.6", "3.7"),
    };

    /// <summary>BZX Rule 11.23(c).</summary>
    public static readonly AuctionRule Close = Open with
    {
        Kind = TradeKind.Close,
        OwnOrders = state => [state.Places.OnClose],
        Cancels = _ => true,
    };

    /// <summary>BZX Rule 11.23(d)(2)(E), as amended by SR-BatsBZX-2016-61.</summary>
    public static readonly AuctionRule Halt = new(TradeKind.Halt)
    {
        OwnOrders = EnteredInHalt,
        TieBreaker = Anchors.FinalLastSale,
        Range = (context, _) => IsEtp(context)
            ? new(HaltCollars.Of(context.State), "the halt auction collars", "4.11")
            : AuctionRange.None("4.11"),
        Steps = [PriceStep.MostShares, PriceStep.LeastImbalance, PriceStep.NearestTieBreaker, PriceStep.Lower],
        Priority = Priority.PriceTime,
        Cancels = order => order.Terms.IsMarket,
        Cites = ("3.5", "4.11", "4.13"),
    };

    /// <summary>The same paragraph of BZX Rule 11.23 as <see cref="Halt"/>.</summary>
    public static readonly AuctionRule Ipo = Halt with
    {
        Kind = TradeKind.Ipo,
        TieBreaker = context => new(context.State.Listing!.IssuePrice!.Value, "the issue price", "4.12"),
        Range = (context, issuePrice) => IsEtp(context)
            ? Anchors.CollarRange(context, issuePrice)
            : AuctionRange.None("4.12"),
        Cites = ("3.5", "4.12", "4.13"),
    };

    /// <summary>BATS Rule 11.23(e), from SR-BATS-2013-066. It has no imbalance step.</summary>
    public static readonly AuctionRule VolatilityClose = new(TradeKind.VolatilityClose)
    {
        OwnOrders = state => [state.Places.OnClose, state.Places.Waiting, state.Places.WaitingRho],
        TieBreaker = Anchors.FinalLastSale,
        Range = Anchors.CollarRange,
        Steps = [PriceStep.MostShares, PriceStep.NearestTieBreaker, PriceStep.Lower],
        NeedsLimitsOnBothSides = true,
        Priority = Priority.PriceTime,
        Cancels = order => order.Terms.Tif is TimeInForce.Rho or TimeInForce.Close || order.Terms.IsMarket,
        Cites = ("4.16", "4.17", "4.18"),
    };

    /// <summary>
    /// BYX Rule 11.23, as amended by SR-BatsBYX-2016-09. A reopening takes in the resting orders too.
    /// </summary>
    public static readonly AuctionRule OpeningProcess = new(TradeKind.OpeningProcess)
    {
        OwnOrders = EnteredInHalt,
        CoversBook = state => state.IsHalted,
        Admits = order => order is { IsIso: false, Terms: { PostOnly: false, PartialPostOnly: null, MinQty: null } },
        Restriction = ShortSales.AtOpeningMidpoint,
        TieBreaker = context => Market.OpeningProcess.Midpoint(context.State),
        Range = (_, midpoint) => AuctionRange.At(midpoint),
        Priority = Priority.Time,
        Cites = ("5.1", "5.2", "5.3"),
    };

    /// <summary>
    /// BZX Rule 11.28, from SR-BatsBZX-2017-34: the orders matched in its sessions trade at the official close.
    /// </summary>
    public static readonly AuctionRule MarketClose = new(TradeKind.MarketClose)
    {
        OwnOrders = state => [state.Places.OnClose],
        CoversBook = _ => false,
        Restriction = _ => null,
        TieBreaker = context => new(context.State.Tape.OfficialClose!.Value, "the official close", "6.3"),
        Range = (_, close) => AuctionRange.At(close),
        Priority = Priority.Time,
        PairedEarlier = MarketCloseMatch.AllPairs,
        Cites = ("6.2", "6.3", "6.2"),
    };

    public static AuctionRule After(QuoteOnlyPeriod period) => period.Auction switch
    {
        TradeKind.Ipo => Ipo,
        TradeKind.VolatilityClose => VolatilityClose,
        _ => Halt,
    };

    private static bool IsEtp(RuleContext context) => context.State.Listing!.Kind == SecurityKind.Etp;

    /// <summary>
    /// The waiting orders that the session would let trade, were there no halt or opening to wait for.
    /// </summary>
    private static OffBookQueue[] EnteredInHalt(MarketState state) => state switch
    {
        { Stage: Stage.Regular } => [state.Places.Waiting, state.Places.WaitingRho],
        { IsInTradingHours: true } => [state.Places.Waiting],
        _ => [],
    };
}
