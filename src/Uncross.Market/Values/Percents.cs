namespace Uncross.Market;

/// <summary>Percentages of prices, in exact integer arithmetic.</summary>
internal static class Percents
{
    /// <summary>Rounded down, so that a price is within the result exactly when it is within the unrounded amount.</summary>
    public static Price Of(this Percent percent, Price price) => new(price.Units * percent.BasisPoints / Percent.Whole);

    /// <summary>Whether <paramref name="distance"/> is at least this percentage of <paramref name="price"/>.</summary>
    public static bool IsReachedBy(this Percent percent, Price distance, Price price) =>
        distance.Units * Percent.Whole >= price.Units * percent.BasisPoints;

    /// <summary>Rules 3.3, 3.4 and 4.20 each have three percentages, chosen by the same two price levels.</summary>
    public static Percent ByPrice(this RuleSettings settings, Price price, Percent low, Percent middle, Percent high) =>
        price <= settings.LowPriceUpTo ? low : price <= settings.MiddlePriceUpTo ? middle : high;
}
