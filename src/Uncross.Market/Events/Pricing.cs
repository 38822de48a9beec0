namespace Uncross.Market;

/// <summary>An order's three prices; see the properties of the same names on <see cref="Order"/>.</summary>
internal readonly record struct Pricing(Price Working, Price ShownPrice, Price Cap)
{
    public static Pricing At(Price price) => new(price, price, price);
}
