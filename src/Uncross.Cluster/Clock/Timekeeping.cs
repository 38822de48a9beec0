using Uncross.Formats;
using Source = Uncross.Journal.ClockSetting.Types.Source;

namespace Uncross.Cluster;

/// <summary>
/// The session clock's arithmetic: where a stored setting has got to, and whether the venue was down meanwhile.
/// </summary>
/// <param name="isSimulatedMarket">
/// A served file or a crowd plays on through the time that a simulated clock has skipped, so that is no outage.
/// </param>
internal sealed class Timekeeping(TradingCalendar calendar, TimeProvider wall, bool isSimulatedMarket = false)
{
    /// <summary>
    /// How often a running clock stores its time. The age of that is how the venue knows that it was down.
    /// </summary>
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private const long NanosecondsPerDay = 86_400 * TimeOfDay.NanosecondsPerSecond;

    /// <summary>The same clock, read now.</summary>
    public ClockSetting Read(ClockSetting stored) => ReadAt(stored, wall.GetUtcNow().ToUnixTimeMilliseconds());

    /// <summary>Whether nobody has set the clock between the two readings, and no new day has begun.</summary>
    public bool HasOnlyRunOn(ClockSetting stored, ClockSetting later) =>
        later.Now.Day == stored.Now.Day && later.Equals(ReadAt(stored, later.UnixMilliseconds));

    public bool IsHeartbeatDue(ClockSetting stored) =>
        stored.Speed > 0 && (Age(stored) >= Heartbeat || Read(stored).Now.Day != stored.Now.Day);

    /// <summary>Whether the nodes' leases have run out since this was stored.</summary>
    public bool HasLapsed(ClockSetting stored) => stored.Speed > 0 && Age(stored) > NodeClock.Lease;

    /// <summary>The next record of a clock that has been running, on this node or another.</summary>
    public ClockChange GoOn(ClockSetting stored)
    {
        var change = new ClockChange { Setting = Read(stored) };
        return HasLapsed(stored) ? WithOutage(change, stored.Now) : change;
    }

    /// <summary>The first record after the whole venue starts.</summary>
    /// <param name="latestCommit">The symbols may have got further than the clock's last record.</param>
    public ClockChange Start(ClockPlan plan, ClockSetting? stored, Moment latestCommit)
    {
        var real = wall.GetUtcNow().ToUnixTimeMilliseconds();
        var source = plan.Source ?? (stored is null or { Source: Source.Live } ? Source.Live : Source.Simulated);
        var setting = new ClockSetting { Source = source, Now = stored?.Now ?? new(), UnixMilliseconds = real };
        if (source == Source.File)
        {
            return new ClockChange { Setting = setting };
        }

        // Clients may have read a simulated clock up to a heartbeat beyond its last record, and it must not go back.
        Moment lastShown = setting.Now;
        if (stored is { Source: Source.Simulated })
        {
            lastShown = After(stored.Now, Heartbeat * 1.5, stored.Speed);
        }

        var stood = Moment.Max(latestCommit, lastShown);
        if (source == Source.Live)
        {
            setting.Now = Moment.Max(stood, Eastern(real));
            setting.Speed = 1;
        }
        else
        {
            setting.Now = Moment.Max(stood, plan.Start ?? stood);
            setting.Speed = plan.Speed ?? stored?.Speed ?? 0;
        }

        var change = new ClockChange { Setting = setting };
        return stored is null or { Source: Source.File } ? change : WithOutage(change, stood);
    }

    private static Moment Eastern(long unixMilliseconds)
    {
        var (date, time) = EasternTime.At(DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds));
        return new Moment(date, time);
    }

    private ClockChange WithOutage(ClockChange change, Moment from)
    {
        var playsOn = isSimulatedMarket && change.Setting.Source == Source.Simulated;
        if (from < change.Setting.Now && !playsOn)
        {
            change.Outages.Add(new Outage { From = from, Until = change.Setting.Now });
        }

        return change;
    }

    private ClockSetting ReadAt(ClockSetting stored, long real)
    {
        var now = stored.Source == Source.Live
            ? Moment.Max(stored.Now, Eastern(real))
            : After(stored.Now, TimeSpan.FromMilliseconds(Math.Max(0, real - stored.UnixMilliseconds)), stored.Speed);
        return new ClockSetting(stored) { Now = now, UnixMilliseconds = real };
    }

    private TimeSpan Age(ClockSetting stored) =>
        wall.GetUtcNow() - DateTimeOffset.FromUnixTimeMilliseconds(stored.UnixMilliseconds);

    // A simulated midnight leads to the next trading day.
    private Moment After(Moment moment, TimeSpan real, double speed)
    {
        var passed = (long)Math.Min(real.TotalNanoseconds * speed, 1000.0 * NanosecondsPerDay);
        var (days, time) = Math.DivRem(moment.Time.Nanoseconds + passed, NanosecondsPerDay);
        var date = moment.Date;
        for (var day = 0; day < days; day++)
        {
            date = calendar.NextTradingDay(date);
        }

        return new Moment(date, new TimeOfDay(time));
    }
}
