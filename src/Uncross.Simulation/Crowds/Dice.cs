namespace Uncross.Simulation;

/// <summary>
/// Random numbers that depend only on what they are made from, on every machine and release of .NET. So no generator's
/// state has to be stored. This is SplitMix64.
/// </summary>
internal struct Dice(ulong state)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    public static Dice Of(long seed, Symbol symbol) =>
        symbol.Name.Aggregate(new Dice(0).For(seed), (dice, letter) => dice.For(letter));

    /// <summary>Other dice, which have nothing in common with those for any other key.</summary>
    public readonly Dice For(long key) => new(Mix(unchecked(state + (((ulong)key + 1) * Increment))));

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Fraction() => (Next() >> 11) / (double)(1L << 53);

    /// <summary>From 0 up to, but not including, the bound.</summary>
    public int Below(int bound) => (int)(Fraction() * bound);

    public bool Chance(int percent) => Below(100) < percent;

    public Side Side() => Chance(50) ? Market.Side.Buy : Market.Side.Sell;

    /// <summary>Nearly a standard normal number: the sum of four uniform ones, centred and scaled.</summary>
    public double Normal()
    {
        var bits = Next();
        var sum = (bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48);
        return ((sum / (double)ushort.MaxValue) - 2) * Math.Sqrt(3);
    }

    private static ulong Mix(ulong bits)
    {
        unchecked
        {
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return bits ^ (bits >> 31);
        }
    }

    private ulong Next()
    {
        state = unchecked(state + Increment);
        return Mix(state);
    }
}
