namespace Uncross.Cluster;

/// <summary>
/// A node's copy of the session clock, which runs on between announcements and through the loss of the clock's node.
/// After <see cref="Lease"/> without one it gives no time at all, so the node stops trading and the venue is in an outage.
/// </summary>
internal sealed class NodeClock(TimeProvider time)
{
    /// <summary>Longer than a failover takes.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly Lock _hearing = new();
    private volatile Heard? _last;

    public bool HasHeard => _last is not null;

    public long Version => _last?.Reading.Version ?? 0;

    public TimeSpan Silence => _last is { } last ? time.GetElapsedTime(last.Timestamp) : TimeSpan.Zero;

    /// <summary>Null if the lease has run out, or the node has not yet heard that version.</summary>
    public ClockReading? Read(long version = 0)
    {
        if (_last is not { } last || last.Reading.Version < version)
        {
            return null;
        }

        // Only the session clock starts a new day.
        var (reading, silence) = (last.Reading, time.GetElapsedTime(last.Timestamp));
        return reading.IsFile ? reading
            : silence > Lease ? null
            : reading with
            {
                Now = reading.Now with { Time = TimeOfDay.Min(reading.Now.Time + (silence * reading.Speed), TimeOfDay.LastInstant) },
            };
    }

    public void Hear(Announcement announcement)
    {
        lock (_hearing)
        {
            var (last, setting) = (_last, announcement.Setting);
            if (last is null || announcement.Version >= last.Reading.Version)
            {
                var day = last?.Announcement.Day == announcement.Day ? last.Reading.Day : (StartDay)Inputs.Decode(announcement.Day)[0];
                var reading = new ClockReading(announcement.Version, setting.Source, setting.Now, setting.Speed, day, announcement.Outages);
                _last = new Heard(announcement, reading, time.GetTimestamp());
            }
        }
    }

    private sealed record Heard(Announcement Announcement, ClockReading Reading, long Timestamp);
}
