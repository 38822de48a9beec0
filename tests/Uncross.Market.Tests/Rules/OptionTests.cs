namespace Uncross.Market.Tests;

public class OptionTests
{
    [Fact]
    public void A_series_halts_with_its_underlying_and_releases_its_orders_afterwards() => Story.Holds("""
        list symbol=UND previousClose=100
        list kind=option underlying=UND
        10:00 halt symbol=UND
        buy b1 1 2.10
        sell s1 1 2.00
        > 06:00:00 phase queuing
        > 09:30:00 phase regular
        > 10:00:00 phase halted
        > 10:05:00 phase regular
        > 10:05:00 trade continuous b1 s1 1 2.10
        > 16:00:00 phase closed
        """);

    [Fact]
    public void A_pause_does_not_let_a_held_stop_slip_out() => Story.Holds("""
        list symbol=UND previousClose=100 tier=1
        list kind=option underlying=UND
        10:00 buy b1 1 market stop=2.05
        sell s1 1 2.10
        buy u1 100 105 symbol=UND
        quote CBOE 2.05 2.20
        > no elected
        """);

    [Fact]
    public void A_gtc_option_keeps_its_place_overnight() => Story.Holds("""
        list symbol=UND previousClose=100
        list kind=option underlying=UND
        10:00 buy b1 1 2 tif=gtc customer=true
        16:00 buy b9 1 2 tif=gtc
        day date=2017-12-04
        07:00 buy b2 1 2 customer=true
        sell s1 1 2
        > rejected b9 marketClosed
        > 09:30:00 trade continuous b1 s1 1 2.00
        """);

    [Fact]
    public void A_Straddle_State_rejects_market_orders_but_not_elected_stops() => Story.Holds("""
        list symbol=UND previousClose=100 tier=1
        list kind=option underlying=UND ticks=pennyPilot
        10:00 quote ARCA 94 100 symbol=UND
        sell s1 2 3.05
        sell s2 1 3.01
        buy b0 1 2 display=0
        buy b1 1 market
        buy b2 1 market stop=3
        print CBOE 1 3
        > rejected s2 offTick
        > rejected b0 notOffered
        > rejected b1 underlyingLimitState
        > trade continuous b2 s1 1 3.05
        """);

    [Fact]
    public void A_cross_elects_nothing() => Story.Holds("""
        list symbol=UND previousClose=100
        list kind=option underlying=UND
        10:00 buy b1 1 2.10 stop=2
        cross x1 1000 2.05
        > trade cross x1 x1 1000 2.05
        > no elected
        """);
}
