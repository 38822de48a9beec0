namespace Uncross.Cluster;

/// <summary>
/// A node's copy of the session clock, which runs on between announcements and through the loss of the clock's node.
/// After <see cref="Lease"/> without one it gives no time at all, so the node stops trading and the venue is in an
/// outage.
/// </summary>
internal sealed class NodeClock(TimeProvider time)
{
    /// <summary>Longer than a failover takes.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly Lock _hearing = new();
    private volatile Heard? _last;

    public bool HasHeard => _last is not null;

    /// <summary>Whether <see cref="Read"/> gives a time.</summary>
    public bool IsHeard => _last is { } last && Holds(last);

    public long Version => _last?.Reading.Version ?? 0;

    /// <summary>
    /// The series that expired before this day are retired. A run's file may still have lines for any.
    /// </summary>
    public DateOnly RetiredBefore =>
        _last is { Reading.IsFile: false } last ? DateOnly.FromDayNumber(last.Announcement.RetiredBefore) : default;

    public TimeSpan Silence => _last is { } last ? time.GetElapsedTime(last.Timestamp) : TimeSpan.Zero;

    /// <summary>Null until the node has heard that version of the clock, and once the lease has run out.</summary>
    public ClockReading? Read(long version = 0)
    {
        if (_last is not { Reading: var reading } last || reading.Version < version || !Holds(last))
        {
            return null;
        }

        if (reading.IsFile)
        {
            return reading;
        }

        // Only the session clock starts a new day.
        var silence = time.GetElapsedTime(last.Timestamp);
        var now = TimeOfDay.Min(reading.Now.Time + (silence * reading.Speed), TimeOfDay.LastInstant);
        return reading with { Now = new Moment(reading.Now.Date, now) };
    }

    public void Hear(Announcement announcement)
    {
        lock (_hearing)
        {
            if (announcement.Version < Version)
            {
                return;
            }

            var setting = announcement.Setting;
            var reading = new ClockReading(
                announcement.Version,
                setting.Source,
                setting.Now,
                setting.Speed,
                DayOf(announcement),
                announcement.Outages);
            _last = new Heard(announcement, reading, time.GetTimestamp());
        }
    }

    private bool Holds(Heard heard) => heard.Reading.IsFile || time.GetElapsedTime(heard.Timestamp) <= Lease;

    private StartDay DayOf(Announcement announcement) => _last?.Announcement.Day == announcement.Day
        ? _last.Reading.Day
        : (StartDay)Inputs.Decode(announcement.Day)[0];

    private sealed record Heard(Announcement Announcement, ClockReading Reading, long Timestamp);
}
