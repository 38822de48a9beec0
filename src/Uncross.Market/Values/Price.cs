using System.Globalization;

namespace Uncross.Market;

/// <summary>A price, or a distance between prices, in whole units of $0.0001.</summary>
public readonly record struct Price(long Units) : IComparable<Price>
{
    public const long UnitsPerDollar = 10_000;

    public static Price Zero => default;

    /// <summary>The highest price taken, $9,999,999.99. Times the largest order it still fits 64 bits.</summary>
    public static Price Highest => new(99_999_999_900);

    public decimal Dollars => (decimal)Units / UnitsPerDollar;

    /// <summary>Whether anything could trade here: above zero, up to and including <see cref="Highest"/>.</summary>
    public bool IsInRange => Units > 0 && this <= Highest;

    /// <exception cref="ArgumentException">The amount is finer than $0.0001.</exception>
    public static Price Of(decimal dollars)
    {
        var units = dollars * UnitsPerDollar;
        return units == decimal.Truncate(units)
            ? new Price((long)units)
            : throw new ArgumentException($"{dollars} is finer than $0.0001.", nameof(dollars));
    }

    public static Price Min(Price a, Price b) => a < b ? a : b;

    public static Price Max(Price a, Price b) => a > b ? a : b;

    public static Price operator +(Price a, Price b) => new(a.Units + b.Units);

    public static Price operator -(Price a, Price b) => new(a.Units - b.Units);

    public static bool operator <(Price a, Price b) => a.Units < b.Units;

    public static bool operator >(Price a, Price b) => a.Units > b.Units;

    public static bool operator <=(Price a, Price b) => a.Units <= b.Units;

    public static bool operator >=(Price a, Price b) => a.Units >= b.Units;

    public Price DistanceTo(Price other) => new(Math.Abs(Units - other.Units));

    public int CompareTo(Price other) => Units.CompareTo(other.Units);

    /// <summary>Exact, with two to four decimals: <c>20.10</c>, <c>10.045</c>.</summary>
    public override string ToString() => Dollars.ToString("0.00##", CultureInfo.InvariantCulture);
}
