namespace Uncross.Market;

/// <summary>Where an auction would run, with the working that led there.</summary>
/// <param name="Searched">The whole range.</param>
/// <param name="Steps">What each step kept.</param>
/// <param name="FellBack">The steps' price had no limit order on one side, so the tie breaker stands.</param>
internal sealed record Clearing(
    Stretch At, List<Stretch> Searched, List<(PriceStep Step, List<Stretch> Kept)> Steps, bool FellBack)
{
    public Price Price => At.Prices.Lower;

    public long Qty => At.Executed;

    /// <summary>Absent when nothing would execute.</summary>
    public Price? TradedPrice => Qty > 0 ? Price : null;
}
