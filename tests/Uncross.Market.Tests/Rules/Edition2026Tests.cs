namespace Uncross.Market.Tests;

public class Edition2026Tests
{
    private const string Day = """day date=2026-06-01 rules={"edition":"2026"}""";
    private const string OnNyse = $"{Day}\nlist previousClose=80 listing=NYSE";

    [Theory]
    [InlineData("250", null)]
    [InlineData("250.01", 40)]
    [InlineData("1000", 40)]
    [InlineData("1000.01", 10)]
    [InlineData("10000", 10)]
    [InlineData("10000.01", 1)]
    [InlineData("300 roundLot=25", 25)]
    public void The_previous_close_at_listing_sets_the_round_lot(string close, int? lot) =>
        Assert.Equal(lot, Story.Play($"{Day}\nlist previousClose={close}")["ACME"].Market.Listing!.RoundLot);

    [Fact]
    public void A_tier_2_stock_of_three_dollars_is_still_doubled_for_the_close() => Story.Holds($"""
        {Day}
        list previousClose=3 tier=2
        > 09:30:00 bands 2.40 3.60
        > 15:35:00 bands 1.80 4.20
        """);

    [Fact]
    public void The_bands_are_not_doubled_at_an_open_that_comes_sooner() => Story.Holds($"""
        {Day}
        list previousClose=40 tier=2
        08:00 reschedule open 09:00
        > 09:00:00 bands 36.00 44.00
        """);

    [Fact]
    public void A_trade_with_no_bands_can_still_be_reviewed() => Story.Holds($"""
        {Day}
        list previousClose=60
        10:00 buy b 100 63
        sell s 100 63
        review tradeId=1
        > trade continuous b s 100 63.00
        > busted 1
        """);

    [Fact]
    public void The_cut_off_is_at_1559_and_updates_then_come_each_second() => Story.Holds($"""
        {Day}
        list previousClose=20
        15:58:51 buy b1 100 20 tif=close
        15:59:00 buy b2 100 20 tif=close
        15:59:01.5 sell s 100 20 tif=close late=true
        > 15:58:55 update close 20.00 - - 100 0
        > rejected b2 outsideWindow
        > 15:59:02 update close 20.00 20.00 20.00 100 100
        > trade close b1 s 100 20.00
        """);

    [Fact]
    public void Partial_post_only_is_not_offered() => Story.Holds($"""
        {OnNyse}
        10:00 buy b 100 80 partialPostOnly=10
        > rejected b notOffered
        """);

    [Theory]
    [InlineData("NASDAQ", "> 15:54:00 cancelled b 100 unmatched")]
    [InlineData("NYSE", "> rejected b outsideWindow")]
    public void Only_a_Nasdaq_listing_has_a_fourth_session(string venue, string outcome) => Story.Holds($"""
        {Day}
        list previousClose=80 listing={venue}
        15:49 buy b 100 market tif=close
        {outcome}
        """);

    [Fact]
    public void An_order_joins_only_the_sessions_that_it_names() => Story.Holds($"""
        {OnNyse}
        02:30 buy only 100 market tif=close firstSession=15:30
        buy until 100 market tif=close lastSession=15:30
        buy from 100 market tif=close firstSession=15:30 lastSession=15:54
        buy between 100 market tif=close firstSession=15:20
        buy nasdaqs 100 market tif=close firstSession=15:54
        buy backwards 100 market tif=close firstSession=15:49 lastSession=15:15
        buy limit 100 80 firstSession=15:15
        sell s 50 market tif=close
        15:15 buy over 100 market tif=close firstSession=15:15
        > rejected between invalidTerms
        > rejected nasdaqs invalidTerms
        > rejected backwards invalidTerms
        > rejected limit invalidTerms
        > 15:15:00 matched until 50
        > matched s 50
        > rejected over outsideWindow
        > 15:30:00 cancelled only 100 unmatched
        > 15:30:00 cancelled until 50 unmatched
        > 15:49:00 cancelled from 100 unmatched
        > 20:00:00 cancelled until 50 noOfficialClose
        > cancelled s 50 noOfficialClose
        """);

    [Fact]
    public void Our_own_close_has_no_sessions() => Story.Holds($"""
        {Day}
        list previousClose=80
        10:00 buy b 100 market tif=close lastSession=15:30
        > rejected b notOffered
        """);

    [Theory]
    [InlineData("cancel b", "requested")]
    [InlineData("cancelAll side=buy", "requested")]
    [InlineData("replace b qty=100", "replaced")]
    public void A_cancel_takes_only_the_unmatched_shares(string cancel, string reason) => Story.Holds($"""
        {OnNyse}
        15:00 buy b 500 market tif=close
        sell s 200 market tif=close
        15:20 {cancel}
        cancel b
        replace s qty=300
        16:01 officialClose price=80
        > cancelled b 300 {reason}
        > rejected b tooLateToCancel
        > rejected s tooLateToCancel
        > trade marketClose b s 200 80.00
        """);

    [Fact]
    public void A_match_survives_a_new_id_and_a_new_time() => Story.Holds($"""
        {OnNyse}
        15:00 buy b1 300 market tif=close
        buy b2 100 market tif=close
        sell s1 200 market tif=close
        15:20 replace b1 newId=b3 qty=400
        sell s2 200 market tif=close
        16:01 officialClose price=80
        16:02 officialClose price=81
        > 15:49:00 cancelled b3 100 unmatched
        > trade marketClose b3 s1 200 80.00
        > trade marketClose b2 s2 100 80.00
        > trade marketClose b3 s2 100 80.00
        > corrected 1 81.00
        > corrected 2 81.00
        > corrected 3 81.00
        """);

    [Fact]
    public void An_outage_leaves_out_an_earlier_session_and_delays_the_last() => Story.Holds($"""
        {OnNyse}
        15:00 buy first 100 market tif=close firstSession=15:15
        buy b 100 market tif=close
        sell s 100 market tif=close
        15:14 outage until=15:16
        15:29 outage until=15:54
        16:01 officialClose price=80
        > 15:16:00 cancelled first 100 outage
        > 15:54:00 marketCloseSize 100
        > trade marketClose b s 100 80.00
        """);

    [Fact]
    public void Earlier_matches_survive_an_outage_that_calls_off_the_last_session() => Story.Holds($"""
        {OnNyse}
        15:00 buy b 300 market tif=close
        sell s1 100 market tif=close
        15:40 sell s2 100 market tif=close
        outage until=15:55
        16:01 officialClose price=80
        > cancelled b 200 outage
        > cancelled s2 100 outage
        > trade marketClose b s1 100 80.00
        """);

    [Fact]
    public void A_short_keeps_what_it_matched_before_the_price_test_began() => Story.Holds($"""
        {OnNyse}
        15:00 short s 300 market tif=close
        buy b 100 market tif=close
        15:20 shortSaleTest
        16:01 officialClose price=80
        > 15:30:00 cancelled s 200 shortSaleTest
        > trade marketClose b s 100 80.00
        """);

    [Fact]
    public void On_an_early_close_an_order_may_name_a_session_by_either_time() => Story.Holds("""
        day date=2026-11-27 rules={"edition":"2026"}
        list previousClose=80 listing=NYSE
        10:00 buy b 100 market tif=close firstSession=15:30
        sell s 100 market tif=close firstSession=12:30
        13:01 officialClose price=80
        > 12:30:00 marketCloseSize 100
        > trade marketClose b s 100 80.00
        """);

    [Fact]
    public void A_match_says_what_matched_before_and_what_carries_over()
    {
        var acme = Story.Play($"""
            {OnNyse}
            15:00 buy b 500 market tif=close
            sell s1 200 market tif=close
            15:40 sell s2 100 market tif=close
            """)["ACME"];

        var matches = acme.Log.OfType<Matched>().Where(match => match.Order.Id == "b");
        Assert.Equal([(0, 200, 300), (200, 100, 0)], matches.Select(it => (it.MatchedBefore, it.Qty, it.CarriedOver)));
        Assert.Equal(300, acme.Market.Status()!.MarketCloseQty);
    }
}
