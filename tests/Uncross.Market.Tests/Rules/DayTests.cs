namespace Uncross.Market.Tests;

public class DayTests
{
    [Fact]
    public void A_day_passes_through_its_phases() => Story.Holds("""
        list previousClose=10
        > 06:00:00 phase queuing
        > 08:00:00 phase preMarket
        > 09:30:00 phase regular
        > 16:00:00 phase afterHours
        > 20:00:00 phase closed
        """);

    [Fact]
    public void An_early_close_moves_the_afternoon() => Story.Holds("""
        day date=2017-11-24
        list previousClose=100 tier=1
        12:55 buy b1 100 market tif=close
        buy b2 100 99 tif=gtx
        > 09:30:00 bands 90.00 110.00
        > 09:45:00 bands 95.00 105.00
        > 12:35:00 bands 90.00 110.00
        > rejected b1 outsideWindow
        > 17:00:00 expired b2 100
        """);

    [Fact]
    public void A_holiday_takes_no_orders() => Story.Holds("""
        day date=2017-12-25
        list previousClose=10
        10:00 buy b1 100 10
        > rejected b1 marketClosed
        > no phase
        """);

    [Fact]
    public void A_gtd_order_ends_before_an_input_of_the_same_instant() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 100 10 tif=gtd expires=10:30:00
        10:30 sell s1 100 10 tif=ioc
        > 10:30:00 expired b1 100
        > cancelled s1 100 unfilled
        """);

    [Fact]
    public void A_symbol_listed_at_noon_trades_at_once() => Story.Holds("""
        12:00 list previousClose=10
        buy b1 100 10
        sell s1 100 10
        > 12:00:00 trade continuous b1 s1 100 10.00
        """);

    [Fact]
    public void Deadlines_missed_in_an_outage_run_on_the_return_without_updates() => Story.Holds("""
        list previousClose=10
        09:00 buy b1 100 10 tif=open
        sell s1 100 10 tif=open
        outage until=09:50:00
        > 09:50:00 trade open b1 s1 100 10.00
        > no update
        """);

    [Fact]
    public void An_outage_over_the_end_of_the_day_leaves_five_minutes_for_the_official_close() => Story.Holds("""
        list previousClose=10 listing=NYSE
        12:00 buy b1 100 market tif=close
        sell s1 100 market tif=close
        15:50 outage until=20:30:00
        20:34:59 officialClose price=10.5
        20:35 officialClose price=10.6
        > 20:34:59 trade marketClose b1 s1 100 10.50
        > rejected officialClose outsideWindow
        """);
}
