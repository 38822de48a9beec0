namespace Uncross.Formats;

/// <summary>What a <c>--crowd-settings</c> file sets.</summary>
/// <param name="Symbols">The symbols that differ from <paramref name="Usual"/>.</param>
/// <param name="Shocks">In the order of the file.</param>
public sealed record CrowdSettings(
    CrowdMood Usual, IReadOnlyDictionary<Symbol, CrowdMood> Symbols, IReadOnlyList<Shock> Shocks)
{
    public static CrowdSettings Default { get; } =
        new(new CrowdMood(Percent.Of(1.5m), Activity: 1), new Dictionary<Symbol, CrowdMood>(), []);

    /// <summary>Every symbol that the settings name.</summary>
    public IEnumerable<Symbol> Named => Symbols.Keys.Union(Shocks.Select(shock => shock.Symbol).OfType<Symbol>());

    public CrowdMood MoodIn(Symbol symbol) => Symbols.GetValueOrDefault(symbol, Usual);
}

/// <param name="Volatility">The standard deviation of the fair value's change over one day's regular hours.</param>
/// <param name="Activity">How often the crowd acts, against the usual. At 0 it stages only the shocks.</param>
public sealed record CrowdMood(Percent Volatility, double Activity);

/// <summary>Something that is staged at a stated time.</summary>
public sealed record Shock(TimeOfDay Time)
{
    /// <summary>Absent for every day.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Absent for every equity.</summary>
    public Symbol? Symbol { get; init; }

    /// <summary>A jump of the fair value.</summary>
    public Percent? Move { get; init; }

    public HaltReason? Halt { get; init; }

    public bool Resume { get; init; }

    /// <summary>Shares to buy in the coming open or close, or to sell if it is negative.</summary>
    public int Imbalance { get; init; }
}
