namespace Uncross.Cluster.Tests;

/// <summary>A wall clock that moves only when it is told to.</summary>
internal sealed class Wall(Moment start) : TimeProvider
{
    private long _ticks = EasternTime.InstantOf(start.Date, start.Time).UtcTicks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => new(GetTimestamp(), TimeSpan.Zero);

    public override long GetTimestamp() => Interlocked.Read(ref _ticks);

    public void Pass(double seconds) => Interlocked.Add(ref _ticks, TimeSpan.FromSeconds(seconds).Ticks);
}
