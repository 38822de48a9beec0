namespace Uncross.Market.Tests;

public class BandTests
{
    [Fact]
    public void Cheap_stocks_have_wider_bands_and_never_a_band_of_zero() => Story.Holds("""
        list previousClose=0.10 tier=2
        > bands 0.0001 0.25
        > bands 0.025 0.175
        > bands 0.0001 0.25
        """);

    [Fact]
    public void Bands_round_halves_up() => Story.Holds("""
        list previousClose=10.10 tier=1
        > bands 9.09 11.11
        > bands 9.60 10.61
        > bands 9.09 11.11
        """);

    [Fact]
    public void Listed_elsewhere_the_bands_start_with_the_listing_venues_sale() => Story.Holds("""
        list previousClose=100 tier=1 listing=NYSE
        09:31 print ARCA 100 50
        09:32 print NYSE 100 100
        > 09:32:00 bands 90.00 110.00
        > 09:45:00 bands 95.00 105.00
        > 15:35:00 bands 90.00 110.00
        """);

    [Fact]
    public void With_no_listing_sale_they_start_from_the_mean_at_0935() => Story.Holds("""
        list previousClose=100 tier=1 listing=NYSE
        09:30 print ARCA 100 99.50
        09:34 print ARCA 100 100.50
        > 09:35:00 bands 90.00 110.00
        > 09:45:00 bands 95.00 105.00
        > 15:35:00 bands 90.00 110.00
        """);

    [Fact]
    public void A_change_of_width_waits_for_the_Limit_State_to_end() => Story.Holds("""
        list previousClose=100 tier=1
        09:44:55 buy b1 100 110
        09:45:05 cancel b1
        > 09:30:00 bands 90.00 110.00
        > 09:44:55 limitState limit
        > cancelled b1 100 requested
        > 09:45:05 limitState normal
        > 09:45:05 bands 95.00 105.00
        > 15:35:00 bands 90.00 110.00
        """);

    [Fact]
    public void An_order_stays_where_a_band_put_it_or_is_cancelled() => Story.Holds("""
        list previousClose=10 listing=NYSE
        10:00 buy b1 100 10.50
        buy b2 100 10.50 slide=false
        bands 9 10.20
        bands 9 11
        sell s1 100 10.30
        sell s2 100 10.20
        > cancelled b2 100 outsideBands
        > trade continuous b1 s2 100 10.20
        """);

    [Fact]
    public void A_held_order_returns_to_its_limit_for_the_close() => Story.Holds("""
        list previousClose=10
        15:00 bands 9 10.20
        sell s1 100 10.50 tif=close
        15:59:50 buy b1 100 10.50
        > trade close b1 s1 100 10.50
        """);

    [Fact]
    public void An_away_bid_above_the_band_is_left_out() => Story.Holds("""
        list previousClose=10 listing=NYSE
        10:00 bands 9 11
        quote ARCA 11.01 -
        quote ARCA 8.99 10
        quote ARCA 11.00 11.05
        > limitState straddle
        > limitState limit
        > 16:00:00 limitState normal
        """);
}
