using System.Globalization;
using System.Text.RegularExpressions;

namespace Uncross.Simulation;

/// <summary>
/// What the crowd thinks a symbol is worth: a random walk from the previous close, with the staged moves. Its value at
/// any time is worked out directly, so nothing has to be kept.
/// </summary>
/// <remarks>It uses only the arithmetic that IEEE 754 defines exactly, so every machine gets the same prices.</remarks>
internal sealed partial class FairValue
{
    // The walk's own time passes eight times more slowly outside regular hours, so a whole day fits in this.
    private const int WalkSeconds = 32_768;
    private const int ShortestSpan = 4;
    private const double SlowPace = 1.0 / 8;
    private const double Open = 34_200;
    private const double Close = 57_600;

    // A series moves by this many times its underlying's return, and is worth a twenty-fifth of its strike.
    private const int OptionLeverage = 8;
    private const int StrikesPerPremium = 25;
    private const double LeastFactor = 0.02;

    private readonly Dice _dice;
    private readonly double _volatility;
    private readonly IReadOnlyList<Shock> _equityShocks;
    private readonly IReadOnlyList<Shock> _seriesShocks = [];
    private readonly Price _premium = Price.Of(2);
    private readonly int _leverage = 1;

    /// <param name="dice">The equity's. A series shares its underlying's walk.</param>
    public FairValue(
        Symbol symbol,
        Listing listing,
        Dice dice,
        Percent volatility,
        IReadOnlyList<Shock> equityShocks,
        IReadOnlyList<Shock> ownShocks)
    {
        _dice = dice;
        _volatility = (double)volatility.BasisPoints / Percent.Whole;
        _equityShocks = equityShocks;
        if (listing.Underlying is null)
        {
            return;
        }

        _seriesShocks = ownShocks;
        _leverage = OptionLeverage;
        if (OccEnding().Match(symbol.Name) is { Success: true, Groups: var parts })
        {
            var strike = long.Parse(parts["strike"].Value, CultureInfo.InvariantCulture) * Price.UnitsPerDollar / 1000;
            _premium = Price.Max(Price.Of(0.5m), new Price(strike / StrikesPerPremium));
            _leverage = parts["kind"].Value == "P" ? -OptionLeverage : OptionLeverage;
        }
    }

    /// <summary>A day's standard deviation, as a fraction of the price.</summary>
    public double Volatility => _volatility * Math.Abs(_leverage);

    public static Price Scaled(Price price, double factor) =>
        new((long)Math.Clamp(price.Units * factor, 1, Price.Highest.Units));

    public static double FactorOf(Percent? move) => 1 + ((double)(move?.BasisPoints ?? 0) / Percent.Whole);

    /// <summary>The price from which the day starts.</summary>
    public Price Anchor(SymbolStatus status) => status.Listing.Underlying is null
        ? (status.PreviousClose ?? status.Listing.IssuePrice)!.Value
        : _premium;

    public Price At(SymbolStatus status)
    {
        var walked = 1 + (_volatility * Walk(status.Date, status.Time));
        var equity = walked * Moved(_equityShocks, status);
        var factor = Math.Max(LeastFactor, 1 + (_leverage * (equity - 1)));
        return Scaled(Anchor(status), factor * Moved(_seriesShocks, status));
    }

    private static double Moved(IReadOnlyList<Shock> shocks, SymbolStatus status)
    {
        var factor = 1.0;
        for (var i = 0; i < shocks.Count; i++)
        {
            if (shocks[i].Time <= status.Time && (shocks[i].Date ?? status.Date) == status.Date)
            {
                factor *= FactorOf(shocks[i].Move);
            }
        }

        return factor;
    }

    [GeneratedRegex(@"[0-9]{6}(?<kind>[CP])(?<strike>[0-9]{8})\z")]
    private static partial Regex OccEnding();

    /// <summary>
    /// Brownian motion by Lévy's construction: a slope for the whole day, and on it a tent for each half, each quarter,
    /// and so on. Its standard deviation over regular hours is 1.
    /// </summary>
    private double Walk(DateOnly date, TimeOfDay time)
    {
        var second = (double)time.Nanoseconds / TimeOfDay.NanosecondsPerSecond;
        var regular = Math.Clamp(second, Open, Close) - Open;
        var at = regular + ((second - regular) * SlowPace);
        var day = _dice.For(date.DayNumber);
        var sum = day.For(0).Normal() * at / Math.Sqrt(WalkSeconds);
        for (var span = WalkSeconds; span >= ShortestSpan; span /= 2)
        {
            var index = (int)(at / span);
            var within = (at / span) - index;
            sum += day.For((WalkSeconds / span) + index).Normal() * Math.Sqrt(span) * Math.Min(within, 1 - within);
        }

        return sum / Math.Sqrt(Close - Open);
    }
}
