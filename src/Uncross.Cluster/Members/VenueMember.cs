using System.Threading.RateLimiting;

namespace Uncross.Cluster;

internal enum Role : byte
{
    /// <summary>Enters, changes and sees its own orders.</summary>
    Trader,

    /// <summary>Reports other venues' quotes, prints, bands and official closes.</summary>
    MarketData,

    /// <summary>Lists, halts and reviews, moves the clock, and sees everything.</summary>
    Operator,
}

/// <summary>A firm or system that may use the venue.</summary>
internal sealed record VenueMember(string Name, IReadOnlySet<Role> Roles)
{
    public OrderLimits Limits { get; init; } = new(null, null);

    /// <summary>Shared by FIX and HTTP on one node. Null for no limit.</summary>
    public MessageRate? Rate { get; init; }

    public bool CancelOnDisconnect { get; init; }

    public bool ResetOnLogon { get; init; }

    public static Role RoleFor(CommandType command) => command switch
    {
        CommandType.Order or CommandType.Cancel or CommandType.Replace or CommandType.Cross => Role.Trader,
        CommandType.Quote or CommandType.Print or CommandType.Bands or CommandType.OfficialClose => Role.MarketData,
        _ => Role.Operator,
    };

    public bool Is(Role role) => Roles.Contains(role);
}

/// <summary>A second's worth of messages may come at once, and the allowance comes back evenly.</summary>
internal sealed class MessageRate(int perSecond) : IDisposable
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
