namespace Uncross.Market.Tests;

public class StopTests
{
    [Fact]
    public void A_waiting_stop_can_be_cancelled_and_an_elected_one_fills_once() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 500 10.10
        buy b1 100 market stop=10.05
        buy b2 100 market stop=10.05
        cancel b2
        print ARCA 100 10.05
        print ARCA 100 10.06
        > cancelled b2 100 requested
        > elected b1
        > trade continuous b1 s1 100 10.10
        """);

    [Fact]
    public void Stops_elected_by_the_open_go_after_the_released_orders() => Story.Holds("""
        list previousClose=10
        09:00 buy stop 100 10.20 stop=10
        buy b1 100 10 tif=open
        sell s1 100 10 tif=open
        sell s2 100 10.20 tif=rho
        buy b2 100 10.20 tif=rho display=0 minQty=100
        > trade open b1 s1 100 10.00
        > trade continuous b2 s2 100 10.20
        """);

    [Fact]
    public void No_stop_is_elected_outside_regular_hours() => Story.Holds("""
        list previousClose=10
        08:30 buy b1 100 10.20 stop=10 tif=gtx
        print ARCA 100 10
        15:00 buy b2 100 10 tif=close
        sell s1 100 10 tif=close
        17:00 print ARCA 100 10
        > trade close b2 s1 100 10.00
        > no elected
        """);

    [Fact]
    public void A_new_stop_price_keeps_the_stops_place() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 100 10.20 stop=10.50
        buy b2 100 10.20 stop=10.05
        replace b1 stop=10.05
        print ARCA 100 10.05
        replace b1 stop=10.06
        > elected b1
        > elected b2
        > rejected b1 invalidTerms
        """);
}
