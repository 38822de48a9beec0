namespace Uncross.Simulation;

/// <summary>
/// When one symbol's crowd acts: at random times, most often just after the open and before the close.
/// </summary>
internal sealed class TurnSchedule(Dice dice, Listing listing, double activity, IReadOnlyList<Shock> shocks)
{
    private const long Second = TimeOfDay.NanosecondsPerSecond;

    // In turns a second.
    private const double ExtendedHoursRate = 0.02;
    private const double BeforeOpenRate = 0.15;
    private const double MiddayRate = 0.3;
    private const double BellRate = 2;

    // The extra turns of the open and the close fall to a quarter in this many seconds.
    private const double BellFades = 900;
    private const double OptionShare = 0.2;

    private static readonly TimeSpan BusyBeforeOpen = TimeSpan.FromMinutes(30);

    private (DateOnly Date, TimeOfDay After, TimeOfDay? Next) _found;

    public bool IsIdle => activity == 0;

    /// <summary>When the listing venue of a symbol that is listed elsewhere opens it.</summary>
    public static TimeOfDay OpeningPrint(SymbolMarket market) => market.Settings.Open + TimeSpan.FromMilliseconds(200);

    /// <summary>When that venue reports its official close.</summary>
    public static TimeOfDay ClosingPrint(SymbolMarket market) =>
        market.Today(market.Settings.Close) + TimeSpan.FromSeconds(30);

    public static bool IsNearAuction(SymbolMarket market)
    {
        var now = market.Now.Time;
        var close = market.Today(market.Settings.Close);
        return (now >= market.Settings.Open - BusyBeforeOpen && now < market.Settings.Open)
            || (now >= close - TimeSpan.FromMinutes(75) && now < close);
    }

    public Dice DiceAt(in Stamp now) => dice.For(-now.Date.DayNumber).For(now.Time.Nanoseconds);

    public IReadOnlyList<Shock> ShocksAt(Stamp now) =>
        shocks.Count == 0 ? shocks : [.. ShocksOn(now.Date).Where(shock => shock.Time == now.Time)];

    public TimeOfDay? NextAfter(TimeOfDay time, SymbolMarket market)
    {
        var date = market.Now.Date;
        var isKnown = _found.Date == date && _found.After <= time && !(_found.Next <= time);
        if (!isKnown)
        {
            _found = (date, time, market.NextDeadline is null ? null : Find(time, market));
        }

        return _found.Next;
    }

    private static double Fading(double seconds)
    {
        var faded = 1 + (seconds / BellFades);
        return BellRate / (faded * faded);
    }

    private IEnumerable<Shock> ShocksOn(DateOnly date) => shocks.Where(shock => (shock.Date ?? date) == date);

    private TimeOfDay? Find(TimeOfDay after, SymbolMarket market)
    {
        var end = market.Today(market.Settings.EndOfDay);
        var next = IsIdle ? end : NextAtRandom(after, end, market);
        if (shocks.Count > 0)
        {
            ShocksOn(market.Now.Date).ToList().ForEach(shock => Consider(shock.Time));
        }

        if (!IsIdle)
        {
            Consider(OpeningPrint(market));
            Consider(ClosingPrint(market));
        }

        return next < end ? next : null;

        void Consider(TimeOfDay time) => next = time > after ? TimeOfDay.Min(next, time) : next;
    }

    // Each second has a random number of turns, and each of them falls at random in its share of the second.
    private TimeOfDay NextAtRandom(TimeOfDay after, TimeOfDay end, SymbolMarket market)
    {
        var day = dice.For(market.Now.Date.DayNumber).For(-1);
        var first = Math.Max(after.Nanoseconds, market.Settings.PreMarketFrom.Nanoseconds) / Second;
        for (var second = first; second * Second < end.Nanoseconds; second++)
        {
            var ofSecond = day.For(second);
            var count = (long)((activity * RateAt(new TimeOfDay(second * Second), market)) + ofSecond.Fraction());
            var passed = Math.Max(0, after.Nanoseconds - (second * Second)) * count / Second;
            for (var turn = passed; turn < count; turn++)
            {
                var offset = (long)((turn + ofSecond.For(turn).Fraction()) * Second / count);
                var time = new TimeOfDay((second * Second) + offset);
                if (time > after)
                {
                    return time;
                }
            }
        }

        return end;
    }

    private double RateAt(TimeOfDay time, SymbolMarket market)
    {
        var open = market.Settings.Open;
        var close = market.Today(market.Settings.Close);
        var isOption = listing.Underlying is not null;
        if (time >= open && time < close)
        {
            var sinceOpen = (double)(time.Nanoseconds - open.Nanoseconds) / Second;
            var untilClose = (double)(close.Nanoseconds - time.Nanoseconds) / Second;
            return (MiddayRate + Fading(sinceOpen) + Fading(untilClose)) * (isOption ? OptionShare : 1);
        }

        if (isOption)
        {
            return 0;
        }

        return time < open && time >= open - BusyBeforeOpen ? BeforeOpenRate : ExtendedHoursRate;
    }
}
