using System.Threading.RateLimiting;

namespace Uncross.Members;

/// <summary>A second's worth of messages may come at once, and the allowance comes back evenly.</summary>
public sealed class MessageRate(int perSecond) : IDisposable
{
    private readonly TokenBucketRateLimiter _bucket = new(new TokenBucketRateLimiterOptions
    {
        TokenLimit = perSecond,
        TokensPerPeriod = 1,
        ReplenishmentPeriod = TimeSpan.FromTicks(Math.Max(1, TimeSpan.TicksPerSecond / perSecond)),
        AutoReplenishment = false,
    });

    public int PerSecond => perSecond;

    public string Excess => $"Over this member's rate limit of {perSecond} messages a second. Nothing was applied.";

    public bool TryTake(int messages)
    {
        _bucket.TryReplenish();
        using var lease = messages <= perSecond ? _bucket.AttemptAcquire(messages) : null;
        return lease is { IsAcquired: true };
    }

    public void Dispose() => _bucket.Dispose();
}
