namespace Uncross.Market.Tests;

public class BookTests
{
    [Fact]
    public void Time_priority_survives_a_cancel_in_the_middle() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 100 10
        buy b2 100 10
        buy b3 100 10
        cancel b2
        buy b4 100 10
        sell s1 300 10
        > cancelled b2 100 requested
        > trade continuous b1 s1 100 10.00
        > trade continuous b3 s1 100 10.00
        > trade continuous b4 s1 100 10.00
        """);

    [Fact]
    public void Hidden_orders_and_stops_of_one_price_are_all_kept() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 100 10 display=0
        sell s2 100 10 display=0
        buy b1 100 10 stop=10
        buy b2 100 10 stop=10
        print ARCA 100 10
        > trade continuous b1 s1 100 10.00
        > trade continuous b2 s2 100 10.00
        """);

    [Fact]
    public void A_filled_order_cannot_be_cancelled_and_its_id_is_free() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 100 10
        buy b1 100 10
        cancel s1
        replace s1 qty=200
        sell s1 100 11
        > trade continuous b1 s1 100 10.00
        > rejected s1 unknownOrder
        > rejected s1 unknownOrder
        """);

    [Fact]
    public void A_replace_remembers_earlier_fills() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 500 10
        sell s1 200 10
        replace b1 qty=400 price=10.01 newId=b2
        sell s2 150 10
        replace b2 qty=350
        > trade continuous b1 s1 200 10.00
        > trade continuous b2 s2 150 10.01
        > cancelled b2 50 replaced
        """);

    [Fact]
    public void A_new_id_a_smaller_size_or_a_new_display_keeps_priority() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 300 10
        buy b2 100 10
        replace b1 newId=b9 qty=200 display=100
        replace b9 newId=b2
        sell s1 100 10
        > rejected b9 duplicateId
        > trade continuous b9 s1 100 10.00
        """);

    [Fact]
    public void An_order_that_turns_hidden_in_a_halt_does_not_trade() => Story.Holds("""
        list previousClose=10 listing=NYSE
        10:00 quote ARCA 9.90 10.00
        sell s1 100 10.02
        buy b1 100 10.05
        halt
        replace b1 display=0
        > no trade
        """);

    [Fact]
    public void A_refill_leaves_the_book_uncrossed() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 300 10 display=100
        buy b1 500 10.01
        sell s2 100 10.01 tif=ioc
        > trade continuous b1 s1 100 10.00
        > trade continuous b1 s1 200 10.00
        > trade continuous b1 s2 100 10.01
        """);

    [Fact]
    public void A_slid_order_keeps_its_place_and_stays_short_of_its_limit() => Story.Holds("""
        list previousClose=10
        10:00 quote ARCA 10.00 10.05
        buy b1 100 10.10
        quote ARCA 10.00 10.20
        buy b2 100 10.05
        sell s1 100 10.08
        sell s2 100 10.05
        > trade continuous b1 s2 100 10.05
        """);

    [Fact]
    public void A_hidden_order_follows_the_away_quote_and_trades_on_the_way() => Story.Holds("""
        list previousClose=10
        10:00 quote ARCA 10.00 10.05
        buy b1 100 10.10 display=0
        sell s1 100 10.08
        10:01 quote ARCA 10.00 10.09
        > 10:01:00 trade continuous b1 s1 100 10.08
        """);

    [Fact]
    public void A_crossed_away_quote_protects_nothing() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 100 10.10
        quote ARCA 10.06 10.20
        quote EDGX 10.00 10.05
        buy b1 100 10.10
        > trade continuous b1 s1 100 10.10
        """);

    [Fact]
    public void A_peg_never_trades_at_the_price_that_it_is_leaving() => Story.Holds("""
        list previousClose=10
        10:00 quote ARCA 10.00 10.10
        buy b1 100 peg=midpoint
        sell s1 100 peg=primary
        quote ARCA 10.10 10.20
        buy b2 100 10.20
        > trade continuous b2 s1 100 10.20
        """);

    [Fact]
    public void A_peg_waits_for_its_reference() => Story.Holds("""
        list previousClose=10
        10:00 buy b1 100 peg=midpoint
        sell s1 100 10.05 display=0
        buy b2 100 peg=midpoint tif=ioc
        10:01 quote ARCA 10.00 10.10
        > cancelled b2 100 unfilled
        > 10:01:00 trade continuous b1 s1 100 10.05
        """);

    [Fact]
    public void Discretion_takes_on_arrival_and_stops_at_the_away_quote() => Story.Holds("""
        list previousClose=10
        10:00 quote ARCA 9.90 10.03
        sell s1 100 10.02
        sell s2 100 10.04
        buy b1 300 10.00 discretion=0.05
        sell s3 100 10.04
        sell s4 100 10.03
        > trade continuous b1 s1 100 10.02
        > trade continuous b1 s4 100 10.03
        """);

    [Fact]
    public void A_minimum_quantity_order_may_rest_at_a_displayed_price_but_not_across_it() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 100 10
        buy b1 500 10.01 display=0 minQty=300
        buy b2 500 10.00 display=0 minQty=300
        sell s2 400 10.00
        sell s3 100 10.00
        > cancelled b1 500 minQty
        > trade continuous b2 s2 400 10.00
        > trade continuous b2 s3 100 10.00
        """);

    [Fact]
    public void Match_prevention_cancels_the_newest_both_or_the_smallest() => Story.Holds("""
        list previousClose=10
        10:00 sell s1 300 10 member=A prevent=newest display=100
        buy b1 100 10 member=A prevent=newest
        buy b2 200 10 member=A prevent=smallest
        buy b3 100 10 member=A
        buy b4 100 10 member=A prevent=both
        > cancelled b1 100 matchPrevention
        > cancelled b2 200 matchPrevention
        > trade continuous b3 s1 100 10.00
        > cancelled s1 200 matchPrevention
        > cancelled b4 100 matchPrevention
        """);

    [Fact]
    public void Orders_that_make_no_sense_are_rejected() => Story.Holds("""
        list previousClose=10
        10:00 buy a 0 10
        buy b 1000000 10
        buy c 100 10.001
        buy d 100 0
        buy e 100 market display=0
        buy f 100 10 tif=ioc postOnly=true
        buy g 100 10 tif=fok stop=10
        buy h 100 10 display=0 minQty=101
        buy i 100 10 minQty=50
        buy j 100 peg=midpoint pegOffset=0.01
        buy k 100 10 peg=primary display=100
        buy l 100 10 tif=gtd
        buy m 100 10 tif=gtd expires=10:00:00
        buy n 100 10 late=true
        > rejected a invalidQty
        > rejected b invalidQty
        > rejected c offTick
        > rejected d invalidPrice
        > rejected e invalidTerms
        > rejected f invalidTerms
        > rejected g invalidTerms
        > rejected h invalidTerms
        > rejected i invalidTerms
        > rejected j invalidTerms
        > rejected k invalidTerms
        > rejected l invalidTerms
        > rejected m outsideWindow
        > rejected n invalidTerms
        """);
}
