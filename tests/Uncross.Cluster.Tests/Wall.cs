namespace Uncross.Cluster.Tests;

/// <summary>A wall clock that moves only when it is told to.</summary>
internal sealed class Wall(Moment start) : TimeProvider
{
    private long _ticks = EasternTime.InstantOf(start.Date, start.Time).UtcTicks;
    private long _jumped;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => new(GetTimestamp() + Interlocked.Read(ref _jumped), TimeSpan.Zero);

    public override long GetTimestamp() => Interlocked.Read(ref _ticks);

    /// <summary>Sets the system clock, while no time passes.</summary>
    public void Jump(TimeSpan by) => Interlocked.Add(ref _jumped, by.Ticks);

    public void Pass(double seconds) => Interlocked.Add(ref _ticks, TimeSpan.FromSeconds(seconds).Ticks);
}
