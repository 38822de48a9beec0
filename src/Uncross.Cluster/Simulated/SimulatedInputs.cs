using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>What a node gives its symbols besides the members' commands.</summary>
/// <param name="CountMiss">Called for each recorded cancel or replace whose order a live one has taken.</param>
internal sealed record SimulatedInputs(IRecording? Recording, ICrowd? Crowd, VenueRules Rules, Action CountMiss)
{
    // A longer jump of the clock is meant to reach a date, and not to fill the journal.
    private const int MostDaysPlayedThrough = 31;

    public static SimulatedInputs None { get; } = new(null, null, VenueRules.Default, () => { });

    public bool IsEmpty => Recording is null && Crowd is null;

    /// <summary>
    /// The day after <paramref name="today"/> on the way to the clock's. A crowd trades on each trading day between,
    /// as it would have if the clock had run.
    /// </summary>
    public StartDay DayAfter(DateOnly today, ClockReading clock)
    {
        var days = clock.Now.Date.DayNumber - today.DayNumber;
        if (Crowd is null || clock.IsLive || days > MostDaysPlayedThrough)
        {
            return clock.Day;
        }

        var next = Rules.Calendar.NextTradingDay(today);
        return next < clock.Now.Date ? Rules.Start(next) : clock.Day;
    }
}
