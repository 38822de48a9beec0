using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class SteadyTimeTests
{
    private readonly Wall _system = new(At("10:00"));
    private readonly DateTimeOffset _start;
    private readonly SteadyTime _time;
    private TimeSpan _asleep;

    public SteadyTimeTests()
    {
        _start = _system.GetUtcNow();
        _time = new SteadyTime(_system, Log, () => _asleep);
    }

    private LogLines Log { get; } = new();

    private double Seconds => (_time.GetUtcNow() - _start).TotalSeconds;

    [Theory]
    [InlineData(6 * 3600)]
    [InlineData(-6 * 3600)]
    [InlineData(61)]
    public void A_jump_is_refused_even_if_the_database_shares_it_until_the_system_clock_is_put_right(int seconds)
    {
        _system.Jump(TimeSpan.FromSeconds(seconds));
        _system.Pass(3);
        _time.CompareWith(_system.GetUtcNow());
        Assert.Equal([3, 3], [Seconds, Seconds]);
        Assert.Single(Log.With($"The system clock is {seconds} s off"));

        _system.Jump(TimeSpan.FromSeconds(0.5 - seconds));
        Assert.Equal(3.5, Seconds);
        Assert.Single(Log.With("trusted again"));
    }

    [Fact]
    public void A_small_correction_is_followed_only_once_the_database_agrees_with_it()
    {
        _system.Jump(TimeSpan.FromSeconds(20));
        _time.CompareWith(_start);
        Assert.Equal(0, Seconds);

        _time.CompareWith(_start.AddSeconds(20));
        Assert.Equal(20, Seconds);
    }

    [Fact]
    public void A_machine_that_was_suspended_has_not_jumped()
    {
        _asleep = TimeSpan.FromHours(8);
        _system.Jump(_asleep);

        Assert.Equal(8 * 3600, Seconds);
        Assert.Empty(Log.With("refused"));
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(-7200, -7200)]
    public void A_node_that_starts_with_a_wrong_clock_takes_the_databases_time(int databaseIsAhead, int expected)
    {
        _time.StartBy(_start.AddSeconds(databaseIsAhead));

        Assert.Equal(expected, Seconds);
    }
}
