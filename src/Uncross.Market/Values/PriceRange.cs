namespace Uncross.Market;

/// <summary>The prices from <paramref name="Lower"/> to <paramref name="Upper"/>, both included.</summary>
public readonly record struct PriceRange(Price Lower, Price Upper)
{
    public bool Contains(Price price) => Lower <= price && price <= Upper;

    public override string ToString() => $"{Lower} to {Upper}";

    /// <summary>The end that holds back an order of this side: the upper for a buyer.</summary>
    internal Price LimitFor(Side side) => side == Side.Buy ? Upper : Lower;
}
