namespace Uncross.Market;

/// <summary>The time before a halt or IPO auction, in which orders are taken and nothing trades.</summary>
/// <param name="From">Updates go out at fixed steps from here.</param>
/// <param name="Extension">How often it has been extended.</param>
/// <param name="LowerSteps">How often an extension has moved the lower collar out.</param>
/// <param name="Forced">
/// The operator wants the auction at <paramref name="Until"/>, whatever would hold it back.
/// </param>
internal sealed record QuoteOnlyPeriod(
    TradeKind Auction,
    TimeOfDay From,
    TimeOfDay Until,
    int Extension = 0,
    int LowerSteps = 0,
    int UpperSteps = 0,
    bool Forced = false);
