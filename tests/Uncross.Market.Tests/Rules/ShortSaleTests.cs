namespace Uncross.Market.Tests;

public class ShortSaleTests
{
    private const string UnderTest = """
        list previousClose=20
        10:00 shortSaleTest
        quote ARCA 17.90 18.10
        """;

    [Fact]
    public void The_test_starts_after_the_order_that_triggers_it_and_before_the_stops_that_it_elects() =>
        Story.Holds("""
            list previousClose=20
            10:00 buy b1 100 18.00
            buy b2 100 17.95
            buy b3 100 17.90
            short stop 100 market stop=18.00
            short s 200 17.95
            > trade continuous b1 s 100 18.00
            > trade continuous b2 s 100 17.95
            > shortSaleTest on
            > elected stop
            > cancelled stop 100 shortSaleTest
            """);

    [Fact]
    public void An_opening_auction_starts_it_before_the_orders_that_it_releases() => Story.Holds("""
        list previousClose=20
        09:00 buy b 100 18.00 tif=open
        sell s 100 18.00 tif=open
        buy bid 100 17.50 tif=rho
        short late 100 market tif=day stop=19
        > trade open b s 100 18.00
        > shortSaleTest on
        > cancelled late 100 shortSaleTest
        """);

    [Theory]
    [InlineData("list previousClose=20 listing=NYSE\n10:00 print NYSE 100 15")]
    [InlineData("list previousClose=20\n16:00 print ARCA 100 15")]
    [InlineData("list previousClose=20\n10:00 print ARCA 100 15 eligible=false")]
    [InlineData("day date=2017-12-01 rules={\"shortSaleTest\":false}\nlist previousClose=20\n10:00 print ARCA 100 15")]
    public void Some_falls_do_not_start_it(string story) => Story.Holds($"{story}\n> no shortSaleTest");

    [Theory]
    [InlineData("", "2017-12-05")]
    [InlineData("10:00 print ARCA 100 16.20", "2017-12-06")]
    [InlineData("10:00 print ARCA 100 16.21", "2017-12-05")]
    [InlineData("10:00 shortSaleTest", "2017-12-06")]
    public void A_weekend_does_not_count_and_a_new_fall_starts_it_again(string monday, string liftedOn)
    {
        var log = Story.Play($"""
            list previousClose=20
            10:00 print ARCA 100 18
            day date=2017-12-02
            day date=2017-12-04
            {monday}
            day date=2017-12-05
            day date=2017-12-06
            """)["ACME"].Log;

        var changes = log.All.Where(stamped => stamped.Event is ShortSaleTestChanged);
        Assert.Equal(["2017-12-01", liftedOn], changes.Select(stamped => $"{stamped.Stamp.Date:O}"));
    }

    [Fact]
    public void The_command_marks_only_changes_and_a_day_without_the_setting_lifts_the_test() => Story.Holds("""
        list previousClose=20 listing=NYSE
        10:00 shortSaleTest on=false
        shortSaleTest
        shortSaleTest
        day date=2017-12-04 rules={"shortSaleTest":false}
        10:00 shortSaleTest
        > shortSaleTest on
        > 00:00:00 shortSaleTest off
        > rejected shortSaleTest notOffered
        """);

    [Fact]
    public void An_option_has_no_test() => Story.Holds("""
        list previousClose=20
        list symbol=CALL kind=option underlying=ACME
        10:00 shortSaleTest symbol=CALL
        > rejected shortSaleTest notOffered
        """);

    [Fact]
    public void A_short_takes_all_above_the_bid_and_stays_where_it_rests_when_the_bid_falls() => Story.Holds($"""
        {UnderTest}
        buy hidden 100 17.95 display=0
        short s 200 17.00 iso=true
        quote ARCA 17.00 18.10
        buy low 100 17.90 tif=ioc
        buy high 100 17.91
        > trade continuous hidden s 100 17.95
        > cancelled low 100 unfilled
        > trade continuous high s 100 17.91
        """);

    [Fact]
    public void A_short_may_trade_at_a_midpoint_under_the_next_tick() => Story.Holds($"""
        {UnderTest}
        quote ARCA 17.90 17.91
        buy mid 100 - peg=midpoint
        short s 200 17.90 tif=ioc
        > trade continuous mid s 100 17.905
        > cancelled s 100 shortSaleTest
        """);

    [Fact]
    public void With_no_bid_or_above_it_a_short_is_a_plain_sell() => Story.Holds("""
        list previousClose=20
        10:00 shortSaleTest
        buy odd 50 17.90
        short s1 50 17.00
        quote ARCA 17.90 18.10
        short s2 100 18.00 tif=ioc
        > trade continuous odd s1 50 17.90
        > cancelled s2 100 unfilled
        """);

    [Theory]
    [InlineData("display=0")]
    [InlineData("display=0 iso=true")]
    [InlineData("peg=market")]
    public void A_hidden_short_follows_the_bid_both_ways(string terms) => Story.Holds($"""
        {UnderTest}
        short s 300 17.50 {terms}
        quote ARCA 18.00 18.10
        buy b1 100 18.05
        quote ARCA 17.60 18.10
        buy b2 100 18.05
        shortSaleTest on=false
        buy b3 100 18.05
        > trade continuous b1 s 100 18.01
        > trade continuous b2 s 100 17.61
        > trade continuous b3 s 100 {(terms.Contains("iso", StringComparison.Ordinal) ? "17.50" : "17.60")}
        """);

    [Fact]
    public void A_hidden_short_keeps_its_time_as_it_moves() => Story.Holds($"""
        {UnderTest}
        short older 100 17.50 display=0
        sell newer 100 18.01 display=0
        quote ARCA 18.00 18.10
        buy b 100 18.01
        > trade continuous b older 100 18.01
        """);

    [Fact]
    public void When_the_test_begins_a_shown_short_stays_and_a_hidden_one_moves() => Story.Holds("""
        list previousClose=20
        10:00 short hidden 100 18.00 display=0
        short shown 100 18.00
        quote ARCA 18.00 18.10
        shortSaleTest
        buy b 200 18.05
        > trade continuous b shown 100 18.00
        > trade continuous b hidden 100 18.01
        """);

    [Fact]
    public void A_midpoint_short_waits_while_the_NBBO_is_locked() => Story.Holds($"""
        {UnderTest}
        short mid 100 - peg=midpoint
        quote ARCA 18.00 18.00
        buy b1 100 18.00 tif=ioc
        short now 100 - peg=midpoint tif=ioc
        quote ARCA 18.00 18.01
        buy b2 100 18.01 tif=ioc
        > cancelled b1 100 unfilled
        > cancelled now 100 shortSaleTest
        > trade continuous b2 mid 100 18.005
        """);

    [Fact]
    public void Discretion_stops_a_tick_above_the_bid() => Story.Holds($"""
        {UnderTest}
        buy bid 100 17.95
        short s 100 18.00 discretion=0.10
        buy b1 100 17.95 tif=ioc
        buy b2 100 17.96 tif=ioc
        > cancelled b1 100 unfilled
        > trade continuous b2 s 100 17.96
        """);

    [Theory]
    [InlineData("qty=100", "18.00")]
    [InlineData("qty=300", "18.01")]
    [InlineData("display=0", "18.01")]
    public void A_replace_keeps_the_excuse_only_with_its_place_and_its_display(string change, string price) =>
        Story.Holds($"""
            {UnderTest}
            short s 200 18.00
            quote ARCA 18.00 18.10
            replace s {change}
            buy b 100 18.05
            > trade continuous b s 100 {price}
            """);

    [Fact]
    public void In_a_halt_a_market_short_ranks_as_a_limit_above_the_bid_that_the_halt_began_with() => Story.Holds($"""
        {UnderTest}
        print ARCA 100 17.90
        halt
        short market 300 market
        sell long 100 17.80
        buy b 200 17.95
        > 10:05:00 trade halt b long 100 17.91
        > trade halt b market 100 17.91
        > cancelled market 200 auctionOver
        """);

    [Fact]
    public void A_halt_sends_a_shown_short_back_no_further_than_a_tick_above_the_bid() => Story.Holds($"""
        {UnderTest}
        short s 100 17.00
        quote ARCA 17.50 18.10
        print ARCA 100 17.40
        halt
        buy b 100 17.95
        > trade halt b s 100 17.51
        """);

    [Fact]
    public void Updates_count_a_short_where_the_auction_will() => Story.Holds($"""
        {UnderTest}
        15:50 short s 100 market tif=close
        buy b 100 17.90 tif=close
        15:51 shortSaleTest on=false
        > 15:50:05 update close 18.00 - - 0 100
        > 15:51:05 update close 17.90 17.90 17.90 100 100
        > trade close b s 100 17.90
        """);

    [Theory]
    [InlineData("18.00 18.01", "> trade openingProcess b s 100 18.005")]
    [InlineData("18.00 18.00", "> cancelled s 100 shortSaleTest")]
    public void A_short_takes_part_in_the_opening_process_unless_the_NBBO_is_locked(string quote, string outcome) =>
        Story.Holds($"""
            list previousClose=20 listing=NASDAQ
            09:00 shortSaleTest
            short s 100 market tif=rho
            buy b 100 18.01 tif=rho
            09:31 quote NASDAQ {quote}
            {outcome}
            """);

    [Fact]
    public void Market_Close_takes_no_short_and_cancels_one_that_is_in() => Story.Holds("""
        list previousClose=20 listing=NYSE
        15:00 short in 100 market tif=close
        sell exempt 100 market tif=close side=shortExempt
        buy b 100 market tif=close
        shortSaleTest
        short new 100 market tif=close
        replace in qty=200
        16:01 officialClose price=20
        > rejected new shortSaleTest
        > rejected in shortSaleTest
        > 15:35:00 cancelled in 100 shortSaleTest
        > trade marketClose b exempt 100 20.00
        """);

    [Fact]
    public void An_explanation_and_the_status_say_that_the_test_is_on()
    {
        var acme = Story.Play($"{UnderTest}\n15:00 short s 100 17 tif=close")["ACME"];

        var close = acme.Explanations.Single(auction => auction.Kind == TradeKind.Close);
        Assert.EndsWith("works no lower than 17.91.", close.Steps.Single(step => step.Rule == "9.5").Text);
        Assert.Equal(Price.Of(17.91m), close.Orders.Single().Price);
        Assert.True(acme.Market.Status()!.ShortSaleTest);
    }
}
