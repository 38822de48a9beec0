namespace Uncross.Market;

/// <summary>
/// Checks that an order's terms make sense for this symbol, whatever the time. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class TermsChecks
{
    public static Refusal? Check(MarketState state, in OrderTerms terms) =>
        Checks.Qty(terms.Qty)
        ?? Checks.OnTick(state.Ticks, terms.Limit)
        ?? (IsSimpleLimitOrder(terms) ? null : CheckCombination(state, terms));

    /// <summary>Most orders are simple limit orders, and have no terms that could clash.</summary>
    private static bool IsSimpleLimitOrder(in OrderTerms terms) =>
        terms is { IsPlain: true, Limit: not null, IsMarket: false, Late: false, PostOnly: false }
            and { Side: <= Side.ShortExempt, Tif: TimeInForce.Day or TimeInForce.Ioc };

    private static Refusal? CheckCombination(MarketState state, in OrderTerms terms) =>
        Checks.OnTick(state.Ticks, terms.Stop)
        ?? RefusalIf(RejectReason.InvalidTerms, Contradiction(terms))
        ?? CheckDistance(state, terms, terms.PegOffset, "pegOffset")
        ?? CheckDistance(state, terms, terms.Discretion, "discretion")
        ?? RefusalIf(RejectReason.NotOffered, NotOffered(state, terms));

    private static Refusal? RefusalIf(RejectReason reason, string? text) => text is null ? null : new(reason, text);

    private static string? Contradiction(in OrderTerms terms)
    {
        var forAuction = terms.Tif is TimeInForce.Open or TimeInForce.Close;
        var immediate = terms.Tif is TimeInForce.Ioc or TimeInForce.Fok;
        var postOnly = terms.PostOnly || terms.PartialPostOnly is not null;
        var hasBookTerms = terms is not { Display: null, Peg: null, Discretion: null, Iso: false } || postOnly;
        return terms switch
        {
            { Side: > Side.ShortExempt } or { Tif: > TimeInForce.Close } =>
                "The side or tif is not one that the venue knows.",
            { IsMarket: true, Limit: not null } => "An order has a limit price or is a market order, not both.",
            { IsMarket: false, Limit: null, Peg: null } =>
                "Give a limit price or \"market\"; only a peg may have neither.",
            _ when (forAuction || terms.IsMarket) && hasBookTerms =>
                "An open, close or market order takes no display, peg, discretion, iso or post only.",
            _ when immediate && postOnly => "An ioc or fok order cannot be post only.",
            { Late: true } when !forAuction || terms.IsMarket =>
                "Only a limit order with tif open or close can be late.",
            { Tif: TimeInForce.Gtd, Expires: null } => "A gtd order needs expires.",
            { IsPlain: true } => null,
            { Tif: not TimeInForce.Gtd, Expires: not null } => "Only a gtd order takes expires.",
            { Tif: not TimeInForce.Close } when NamesSessions(terms) =>
                "Only a Market Close order, with tif close, takes firstSession or lastSession.",
            { Stop: not null } when immediate || forAuction => "A stop cannot be ioc, fok, open or close.",
            { Display: < 0 } => "Display is 0 for a hidden order, or the number of shares to show.",
            { Discretion.Units: < 0 } => "Discretion is a distance beyond the limit, so it cannot be negative.",
            { PostOnly: true, PartialPostOnly: not null } => "An order is post only or partial post only, not both.",
            { PartialPostOnly.BasisPoints: < 0 or > Percent.Whole } =>
                "Partial post only is a percentage from 0 to 100.",
            { MinQty: < 1 } => "The minimum quantity is at least 1.",
            { MinQty: not null, Tif: not TimeInForce.Ioc, Display: not 0, Peg: null } =>
                "Only a hidden or ioc order takes a minimum quantity.",
            { Peg: null, PegOffset: not null } => "Only a peg takes pegOffset.",
            { Peg: not null }
                and ({ Display: > 0 } or { Stop: not null } or { Iso: true } or { Discretion: not null }) =>
                "A peg is hidden, and cannot be a stop, an iso or discretionary.",
            { Peg: Peg.Midpoint, PegOffset.Units: not 0 } => "A midpoint peg takes no offset.",
            _ => null,
        };
    }

    private static Refusal? CheckDistance(MarketState state, in OrderTerms terms, Price? distance, string field)
    {
        if (distance is not { } amount)
        {
            return null;
        }

        var step = state.Ticks.StepAt(terms.Limit ?? state.Tape.PreviousClose ?? Price.Zero);
        if (amount > Price.Highest || amount < Price.Zero - Price.Highest)
        {
            return new(RejectReason.InvalidPrice, $"The {field} can be at most {Price.Highest}.");
        }

        return amount.Units % step.Units == 0
            ? null
            : new(RejectReason.OffTick, $"The {field} must be a whole number of ticks of {step}.");
    }

    private static bool NamesSessions(in OrderTerms terms) => terms is not { FirstSession: null, LastSession: null };

    private static bool HasEquityOnlyTerms(in OrderTerms terms) =>
        terms is not { Display: null, Peg: null, Discretion: null, MinQty: null, PartialPostOnly: null };

    private static string? NotOffered(MarketState state, in OrderTerms terms) => terms switch
    {
        { Tif: TimeInForce.Open or TimeInForce.Close } when state.IsOption =>
            "Options have no auctions; use tif day or gtc.",
        { Tif: TimeInForce.Open } when state.IsListedElsewhere =>
            "Only our own listings have an opening auction; use tif rho for the opening process.",
        { Tif: TimeInForce.Close, IsMarket: false } when state.IsListedElsewhere =>
            "Market Close takes market orders only.",
        _ when state.IsOption && HasEquityOnlyTerms(terms) =>
            "Options take plain limit, market, stop, iso and post-only orders.",
        _ when state.IsOurListing && NamesSessions(terms) =>
            "Only Market Close has sessions, and it is not offered in our own listings.",
        { PartialPostOnly: not null } when !state.Settings.OfferPartialPostOnly =>
            "Partial post only is not offered; use postOnly.",
        _ => null,
    };
}
