namespace Uncross.Market;

/// <summary>
/// The prices at which orders may be entered: a fine step under a threshold, a coarse one from it up.
/// </summary>
internal sealed class Ticks(long threshold, long fine, long coarse)
{
    public static readonly Ticks Equity = new(10_000, 1, 100);
    public static readonly Ticks Finest = new(0, 1, 1);
    private static readonly Ticks Penny = new(0, 100, 100);
    private static readonly Ticks PennyPilot = new(30_000, 100, 500);
    private static readonly Ticks Standard = new(30_000, 500, 1_000);

    public Price Lowest => new(fine);

    public static Ticks Of(Listing listing) => listing switch
    {
        { Kind: not SecurityKind.Option } => Equity,
        { Ticks: OptionTicks.PennyPilot } => PennyPilot,
        { Ticks: OptionTicks.Standard } => Standard,
        _ => Penny,
    };

    public Price StepAt(Price price) => new(price.Units < threshold ? fine : coarse);

    public bool Includes(Price price) => price.Units % StepAt(price).Units == 0;

    public Price AtOrBelow(Price price) => new(price.Units - (price.Units % StepAt(price).Units));

    public Price AtOrAbove(Price price) => Includes(price) ? price : AtOrBelow(price) + StepAt(price);

    public Price Below(Price price) => AtOrBelow(new Price(price.Units - 1));

    public Price Above(Price price) => AtOrAbove(new Price(price.Units + 1));

    /// <summary>The next tick that is less aggressive for this side.</summary>
    public Price Behind(Side side, Price price) => side == Side.Buy ? Below(price) : Above(price);

    /// <summary>The tick nearest to a fraction of price units, halves up, and at least the lowest tick.</summary>
    public Price Nearest(Int128 units, Int128 divisor)
    {
        var step = units < threshold * divisor ? fine : coarse;
        var steps = ((2 * units) + (step * divisor)) / (2 * step * divisor);
        return Price.Max(Lowest, new Price((long)steps * step));
    }
}
