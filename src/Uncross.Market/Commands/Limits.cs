namespace Uncross.Market;

/// <summary>Bounds that keep one symbol's memory and arithmetic finite. Input past one is rejected.</summary>
public static class Limits
{
    public const int MaxOrderQty = 999_999;

    /// <summary>The longest member, order id or venue name.</summary>
    public const int MaxNameLength = 64;

    public const int MaxLiveOrders = 5_000_000;

    /// <summary>The most other venues that may quote one symbol at once.</summary>
    public const int MaxVenues = 256;

    internal static string PriceRule => $"a price is above 0 and at most {Price.Highest}";
}
