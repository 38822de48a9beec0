using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>
/// The real time, as one node trusts it. The venue's clock never goes back, so a system clock that jumped to next year
/// for one second would end the trading day for good. A jump is refused, and the time runs on by the monotonic clock.
/// </summary>
/// <param name="timeAsleep">How long the machine has been suspended, which the monotonic clock does not count.</param>
internal sealed class SteadyTime(TimeProvider system, ILogger log, Func<TimeSpan> timeAsleep) : TimeProvider
{
    private static readonly TimeSpan MinJump = TimeSpan.FromSeconds(1);

    // The database may be on this machine and share its mistake, so even its word is taken only for a small correction.
    private static readonly TimeSpan MaxCorrection = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private Reading _trusted = new(system.GetUtcNow(), system.GetTimestamp());
    private TimeSpan _asleep = timeAsleep();
    private bool _isRefusing;

    public override long TimestampFrequency => system.TimestampFrequency;

    /// <summary>
    /// Linux counts a suspension in its uptime. Elsewhere this gives nothing, and waking looks like a jump.
    /// </summary>
    public static TimeSpan TimeAsleepOnLinux()
    {
        const string Uptime = "/proc/uptime";
        if (!File.Exists(Uptime))
        {
            return TimeSpan.Zero;
        }

        var firstNumber = File.ReadAllText(Uptime).Split(' ')[0];
        return double.TryParse(firstNumber, CultureInfo.InvariantCulture, out var seconds)
            ? TimeSpan.FromSeconds(seconds) - TimeSpan.FromMilliseconds(Environment.TickCount64)
            : TimeSpan.Zero;
    }

    public override long GetTimestamp() => system.GetTimestamp();

    public override DateTimeOffset GetUtcNow()
    {
        lock (_lock)
        {
            var reading = Read();
            if (JumpIn(reading).Duration() > MinJump)
            {
                AllowForSleep();
            }

            var jump = JumpIn(reading);
            if (jump.Duration() <= MinJump)
            {
                Trust(reading);
            }
            else if (!_isRefusing)
            {
                _isRefusing = true;
                log.SystemClockRefused((long)Math.Round(jump.TotalSeconds));
            }

            return ExpectedAt(reading);
        }
    }

    /// <summary>A node that has just started has no past to check its system clock against.</summary>
    public void StartBy(DateTimeOffset databaseTime)
    {
        lock (_lock)
        {
            var reading = Read();
            if ((reading.Time - databaseTime).Duration() > ClockPlan.MaxSkew)
            {
                _trusted = reading with { Time = databaseTime };
            }
        }
    }

    /// <summary>Follows a small jump if the database shows that it put the system clock right.</summary>
    public void CompareWith(DateTimeOffset databaseTime)
    {
        lock (_lock)
        {
            var reading = Read();
            if (JumpIn(reading).Duration() <= MaxCorrection && (reading.Time - databaseTime).Duration() <= MinJump)
            {
                Trust(reading);
            }
        }
    }

    private Reading Read() => new(system.GetUtcNow(), system.GetTimestamp());

    private DateTimeOffset ExpectedAt(Reading reading) =>
        _trusted.Time + system.GetElapsedTime(_trusted.Timestamp, reading.Timestamp);

    private TimeSpan JumpIn(Reading reading) => reading.Time - ExpectedAt(reading);

    private void AllowForSleep()
    {
        var slept = timeAsleep() - _asleep;
        if (slept > MinJump)
        {
            _asleep += slept;
            _trusted = _trusted with { Time = _trusted.Time + slept };
        }
    }

    private void Trust(Reading reading)
    {
        _trusted = reading;
        if (_isRefusing)
        {
            _isRefusing = false;
            log.SystemClockTrusted();
        }
    }

    /// <summary>The system clock and the monotonic clock, read together.</summary>
    private readonly record struct Reading(DateTimeOffset Time, long Timestamp);
}
