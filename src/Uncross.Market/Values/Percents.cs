namespace Uncross.Market;

/// <summary>Percentages of prices, in exact integer arithmetic.</summary>
internal static class Percents
{
    /// <summary>
    /// Rounds down, so that a price is within the result exactly when it is within the unrounded amount.
    /// </summary>
    public static Price Of(this Percent percent, Price price) => new(price.Units * percent.BasisPoints / Percent.Whole);

    /// <summary>Whether <paramref name="distance"/> is at least this percentage of <paramref name="price"/>.</summary>
    public static bool IsReachedBy(this Percent percent, Price distance, Price price) =>
        distance.Units * Percent.Whole >= price.Units * percent.BasisPoints;

    /// <summary>
    /// Chooses among three percentages by the price. A valid NBBO, the collar range and a review all use the same two
    /// price levels.
    /// </summary>
    public static Percent ByPrice(this RuleSettings settings, Price price, Percent low, Percent middle, Percent high)
    {
        if (price <= settings.LowPriceUpTo)
        {
            return low;
        }

        return price <= settings.MiddlePriceUpTo ? middle : high;
    }
}
