using Akka.Actor;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class ClockTests
{
    private readonly Wall _wall = new(At("15:30"));
    private readonly Timekeeping _time;

    public ClockTests() => _time = new Timekeeping(TradingCalendar.Standard, _wall);

    [Fact]
    public void A_simulated_midnight_leads_to_the_next_trading_day()
    {
        var thursday = new DateOnly(2017, 4, 13);
        var setting =
            _time.Start(ClockPlan.Simulated(new Moment(thursday, TimeOfDay.At(23, 0)), 3600), null, default).Setting;
        _wall.Pass(2);

        Assert.Equal(new Moment(thursday.AddDays(4), TimeOfDay.At(1, 0)), (Moment)_time.Read(setting).Now);
    }

    [Theory]
    [InlineData("09:00", 0, "12:00:00", false)]
    [InlineData("09:00", 60, "12:01:30", false)]
    [InlineData("13:00", 0, "13:00:00", true)]
    public void A_simulated_clock_goes_on_from_where_it_stood_unless_it_is_started_later(
        string flag, double speed, string now, bool isOutage)
    {
        var stood = _time.Start(ClockPlan.Simulated(At("12:00"), speed), null, default).Setting;
        _wall.Pass(86_400);
        var change = _time.Start(ClockPlan.Simulated(At(flag), speed), stood, At("11:00"));

        Assert.Equal((At(now), isOutage), ((Moment)change.Setting.Now, change.Outages.Count == 1));
    }

    [Fact]
    public void A_failover_is_no_outage_and_a_lapse_is()
    {
        var stored = _time.Start(ClockPlan.Live, null, default).Setting;
        _wall.Pass(10);
        Assert.Empty(_time.GoOn(stored).Outages);

        _wall.Pass(290);
        Assert.Equal(new Outage { From = At("15:30"), Until = At("15:35") }, Assert.Single(_time.GoOn(stored).Outages));
    }

    [Fact]
    public void A_live_outage_starts_at_the_journals_last_record_of_any_kind()
    {
        var stored = _time.Start(ClockPlan.Live, null, default).Setting;
        _wall.Pass(3);

        Assert.Equal(
            new Outage { From = At("15:30:00.5"), Until = At("15:30:03") },
            Assert.Single(_time.Start(new ClockPlan(), stored, At("15:30:00.5")).Outages));
    }

    [Fact]
    public void A_node_keeps_time_alone_for_its_lease_and_ignores_an_old_clock()
    {
        var clock = new NodeClock(_wall);
        clock.Hear(Announced("10:00", speed: 60, version: 5));
        clock.Hear(Announced("09:00", version: 4));
        _wall.Pass(15);
        Assert.Equal(At("10:15"), clock.Read()!.Now);
        Assert.Null(clock.Read(version: 6));

        _wall.Pass(0.1);
        Assert.Null(clock.Read());
    }

    [Fact]
    public void The_roll_is_called_while_a_symbol_is_missing_or_its_node_is_silent()
    {
        var (roll, first, second) = (
            new MissingSymbolDetector(_wall), new Address("akka", "one"), new Address("akka", "two"));
        _wall.Pass(5);
        roll.Count(first, 2);
        roll.Count(second, 1);
        Assert.False(roll.IsDue(listed: 3));

        _wall.Pass(1.5);
        roll.Count(first, 2);
        Assert.Equal([true, false], [roll.IsDue(listed: 3), roll.IsDue(listed: 3)]);
    }
}
