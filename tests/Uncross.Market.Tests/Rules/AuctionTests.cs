namespace Uncross.Market.Tests;

public class AuctionTests
{
    [Fact]
    public void An_auction_leaves_an_orders_reserve_and_expiry_alone() => Story.Holds("""
        list previousClose=10
        08:30 buy b1 1000 10 display=100 tif=gtd expires=11:00:00
        sell s1 300 market tif=open
        10:00 sell s2 150 10
        > trade open b1 s1 100 10.00
        > trade open b1 s1 200 10.00
        > trade continuous b1 s2 100 10.00
        > trade continuous b1 s2 50 10.00
        > 11:00:00 expired b1 550
        """);

    [Fact]
    public void A_late_order_ratchets_up_with_the_NBB() => Story.Holds("""
        list previousClose=20
        15:00 sell s1 100 20.05 tif=close
        quote ARCA 20.00 20.10
        15:56 buy b1 100 20.50 tif=close late=true
        15:57 quote ARCA 20.05 20.10
        15:58 quote ARCA 20.01 20.10
        cancel b1
        > rejected b1 tooLateToCancel
        > trade close b1 s1 100 20.05
        """);

    [Fact]
    public void A_late_rho_order_returns_to_its_limit_after_the_open() => Story.Holds("""
        list previousClose=20
        09:00 quote ARCA 20.00 20.20
        sell s1 100 20.10 tif=rho
        09:29 buy b1 100 20.10 tif=rho
        buy b2 100 market tif=rho
        > rejected b2 outsideWindow
        > 09:30:00 trade continuous b1 s1 100 20.10
        """);

    [Fact]
    public void A_wide_NBBO_is_no_tie_breaker() => Story.Holds("""
        list previousClose=19.50
        09:00 quote ARCA 19.00 21.00
        buy b1 100 market tif=open
        sell s1 100 market tif=open
        > trade open b1 s1 100 19.50
        """);

    [Fact]
    public void Our_own_sale_of_the_last_second_is_the_final_last_sale() => Story.Holds("""
        list previousClose=20
        15:59:59 buy b1 100 20.10
        sell s1 100 20.10
        15:59:59.5 print ARCA 100 20.30
        > official open 20.00
        > trade continuous b1 s1 100 20.10
        > official close 20.10
        """);

    [Fact]
    public void Close_updates_go_out_from_1500_when_a_figure_changes() => Story.Holds("""
        list previousClose=20
        14:00 buy b1 300 20.10 tif=close
        15:10:02 sell s1 100 20.05
        15:20 quote ARCA 20.02 20.08
        > 15:00:00 update close 20.00 - - 300 0
        > 15:10:05 update close 20.00 20.05 - 300 0
        > 15:20:05 update close 20.03 20.05 - 300 0
        > trade close b1 s1 100 20.05
        > cancelled b1 200 auctionOver
        """);

    [Fact]
    public void A_crossed_NBBO_delays_the_opening_process() => Story.Holds("""
        list previousClose=10 listing=NASDAQ
        09:00 buy b1 100 11 tif=rho
        sell s1 100 9 tif=rho
        09:30 quote ARCA 10.20 10.30
        quote NASDAQ 10.00 10.10
        09:31 quote ARCA 10.04 10.30
        > 09:31:00 trade openingProcess b1 s1 100 10.07
        """);

    [Fact]
    public void A_running_wait_for_a_print_outlasts_0945() => Story.Holds("""
        list previousClose=10 listing=NYSE
        09:00 buy b1 100 11 tif=rho
        sell s1 100 9 tif=rho
        09:44:59.5 quote NYSE 10.00 10.10
        > 09:45:00.5 trade openingProcess b1 s1 100 10.05
        """);

    [Fact]
    public void An_rho_iso_trades_at_once_and_the_rest_joins_the_process() => Story.Holds("""
        list previousClose=10 listing=NASDAQ
        09:00 sell s1 100 10.02
        sell s2 100 9 tif=rho
        09:31 buy b1 200 10.10 tif=rho iso=true
        09:32 quote NASDAQ 10.00 10.10
        > 09:31:00 trade continuous b1 s1 100 10.02
        > 09:32:00 trade openingProcess b1 s2 100 10.05
        """);

    [Fact]
    public void A_midpoint_outside_the_bands_releases_the_orders() => Story.Holds("""
        list previousClose=10 listing=NASDAQ
        09:00 bands 9 11
        buy b1 100 9.50 tif=rho
        09:30:01 quote NASDAQ 10.90 12.00
        sell s1 100 9.50 iso=true
        > trade continuous b1 s1 100 9.50
        > no auction
        """);

    [Fact]
    public void Market_Close_takes_orders_in_a_halt_and_corrects_its_trades() => Story.Holds("""
        list previousClose=10 listing=NYSE
        12:00 halt
        buy b1 300 market tif=close
        sell s1 100 market tif=close
        replace s1 qty=200
        16:01 officialClose price=10.10
        16:02 officialClose price=10.10
        16:03 officialClose price=10.11
        > 15:35:00 matched b1 200
        > cancelled b1 100 unmatched
        > matched s1 200
        > 16:01:00 trade marketClose b1 s1 200 10.10
        > 16:03:00 corrected 1 10.11
        """);
}
