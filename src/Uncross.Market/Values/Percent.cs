using System.Globalization;

namespace Uncross.Market;

/// <summary>A percentage in whole hundredths of a percent.</summary>
public readonly record struct Percent(int BasisPoints)
{
    /// <summary>The basis points in 100%.</summary>
    public const int Whole = 10_000;

    /// <exception cref="ArgumentException">The value is finer than 0.01%.</exception>
    public static Percent Of(decimal percent)
    {
        var points = percent * 100;
        return points == decimal.Truncate(points)
            ? new Percent((int)points)
            : throw new ArgumentException($"{percent} is finer than 0.01%.", nameof(percent));
    }

    public override string ToString() => (BasisPoints / 100m).ToString("0.##", CultureInfo.InvariantCulture) + "%";
}
