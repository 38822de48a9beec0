namespace Uncross.Market.Tests;

public class HaltTests
{
    [Fact]
    public void A_symbol_halted_at_the_bell_opens_by_its_halt_auction() => Story.Holds("""
        list previousClose=10
        09:00 buy b1 100 10.10 tif=open
        buy b2 100 10.10 tif=rho
        sell s1 100 10.05 tif=rho
        09:27 halt
        > 09:30:00 cancelled b1 100 auctionOver
        > 09:32:00 trade halt b2 s1 100 10.05
        > 09:32:00 official open 10.05
        > official close 10.05
        """);

    [Fact]
    public void A_news_halt_carries_into_the_next_day_and_a_pause_does_not() => Story.Holds("""
        list previousClose=10
        15:00 halt reason=news
        buy b1 100 10 tif=close
        day date=2017-12-04
        10:00 resume
        19:58 halt
        day date=2017-12-05
        09:00 buy b2 100 10
        sell s2 100 10
        > 16:00:00 cancelled b1 100 auctionOver
        > 09:00:00 trade continuous b2 s2 100 10.00
        """);

    [Fact]
    public void A_second_halt_is_rejected_unless_it_is_news() => Story.Holds("""
        list previousClose=10
        10:00 halt
        10:01 halt
        resume
        halt reason=news
        10:10 resume
        > phase queuing
        > phase preMarket
        > phase regular
        > phase quoteOnly halt 10:05:00
        > rejected halt alreadyHalted
        > rejected resume notHalted
        > 10:01:00 phase halted
        > phase quoteOnly halt 10:15:00
        > 10:15:00 phase regular
        > phase afterHours
        > phase closed
        """);

    [Fact]
    public void A_stocks_news_halt_has_no_collars() => Story.Holds("""
        list previousClose=10
        10:00 halt reason=news
        buy b1 100 15
        sell s1 100 15
        resume
        > 10:05:00 trade halt b1 s1 100 15.00
        > no collars
        """);

    [Fact]
    public void An_ETPs_news_halt_has_collars() => Story.Holds("""
        list previousClose=10 kind=etp
        10:00 halt reason=news
        buy b1 100 10.80
        sell s1 100 10.80
        resume
        > collars 10.00 9.50 10.50 0
        > 10:05:00 collars 10.00 9.50 11.00 1
        > 10:10:00 trade halt b1 s1 100 10.80
        """);

    [Fact]
    public void A_pending_IPO_closes_at_its_issue_price_and_opens_the_next_day() => Story.Holds("""
        list issuePrice=15
        15:50 resume
        day date=2017-12-04
        10:00 resume
        buy b1 100 16
        sell s1 100 16
        > 16:00:00 official close 15.00
        > 10:15:00 trade ipo b1 s1 100 16.00
        > official ipo 16.00
        > official close 16.00
        """);

    [Fact]
    public void A_level_3_breaker_ends_trading_and_a_late_level_1_is_rejected() => Story.Holds("""
        list previousClose=10
        15:25 breaker level=1
        breaker level=3
        resume
        buy b1 100 10
        sell s1 100 10
        > rejected breaker outsideWindow
        > rejected resume marketClosed
        """);

    [Fact]
    public void A_reopening_gives_up_after_five_minutes() => Story.Holds("""
        list previousClose=10 listing=NASDAQ
        10:00 halt
        buy b1 100 10.10
        sell s1 100 10.00
        10:30 resume
        quote NASDAQ 10.00 -
        > 10:35:00 trade continuous b1 s1 100 10.10
        > no auction
        """);

    [Fact]
    public void A_resume_from_1550_leads_to_the_volatility_close() => Story.Holds("""
        list previousClose=10
        15:00 halt reason=news
        15:50 resume
        15:58 buy b1 100 10.10 tif=close
        sell s1 100 10.10 tif=close late=true
        > 16:00:00 trade volatilityClose b1 s1 100 10.10
        """);

    [Fact]
    public void Lengthening_a_period_from_1550_makes_it_the_volatility_close() => Story.Holds("""
        list previousClose=10
        15:48 halt
        buy b1 100 10
        sell s1 100 10
        15:51 reschedule halt 15:56:00
        > 16:00:00 trade volatilityClose b1 s1 100 10.00
        """);

    [Fact]
    public void A_suspended_open_trades_nothing_and_cancels_its_orders() => Story.Holds("""
        list previousClose=10
        09:00 buy b1 100 10.10 tif=open
        sell s1 100 10.05 tif=open
        suspend open
        > 09:00:00 notice
        > 09:30:00 cancelled b1 100 auctionOver
        > cancelled s1 100 auctionOver
        > official open 10.00
        > auction close 0
        > official close 10.00
        """);

    [Fact]
    public void A_later_close_moves_its_cut_off_and_the_end_of_day_orders() => Story.Holds("""
        list previousClose=10
        15:00 reschedule close 16:30:00
        reschedule open 16:00:00
        16:24 buy b1 100 10 tif=close
        sell s1 200 10
        > rejected reschedule noSuchAuction
        > 16:30:00 trade close b1 s1 100 10.00
        > 16:30:00 expired s1 100
        """);

    [Fact]
    public void A_review_needs_a_large_move_and_must_come_in_time() => Story.Holds("""
        list previousClose=20
        08:30 buy b1 100 23.99
        sell s1 100 23.99
        review tradeId=1
        10:00 buy b2 200 26.39
        sell s2 100 26.39
        print ARCA 100 20
        sell s3 100 26.39
        10:29:59 review tradeId=2
        review tradeId=2
        10:30 review tradeId=3
        > trade continuous b1 s1 100 23.99
        > rejected review notReviewable
        > trade continuous b2 s2 100 26.39
        > trade continuous b2 s3 100 26.39
        > busted 2
        > rejected review notReviewable
        > rejected review notReviewable
        """);
}
