namespace Uncross.Market.Tests;

public class KillSwitchTests
{
    [Fact]
    public void Every_kind_of_order_goes_oldest_first_and_another_members_stays() => Story.Holds("""
        list previousClose=20
        10:00 buy moved 100 19
        buy stop 100 market stop=25
        sell close 100 21 tif=close
        buy peg 100 - peg=midpoint
        buy other 100 18 member=B
        sell hidden 100 22 display=0
        replace moved price=19.01
        cancelAll
        sell s 100 18
        > cancelled stop 100 requested
        > cancelled close 100 requested
        > cancelled peg 100 requested
        > cancelled hidden 100 requested
        > cancelled moved 100 requested
        > trade continuous other s 100 18.00
        """);

    [Fact]
    public void A_second_cancelAll_finds_the_orders_that_came_since_and_not_those_that_went() => Story.Holds("""
        list previousClose=20
        10:00 buy a 100 19
        cancelAll
        buy filled 100 19
        sell s 100 19 member=B
        buy other 100 18 member=B
        buy b 100 18
        replace b newId=c
        cancelAll
        > cancelled a 100 requested
        > trade continuous filled s 100 19.00
        > cancelled c 100 requested
        """);

    [Fact]
    public void A_Market_Close_order_goes_only_before_its_cut_off() => Story.Holds("""
        list previousClose=20 listing=NYSE
        15:00 buy early 100 market tif=close member=A
        buy b 100 market tif=close
        sell s 100 market tif=close member=B
        cancelAll member=A
        15:40 cancelAll lockOut=true
        16:01 officialClose price=20
        > cancelled early 100 requested
        > rejected b tooLateToCancel
        > trade marketClose b s 100 20.00
        """);

    [Theory]
    [InlineData("cancel offer", "> trade continuous peg hidden 100 20.08")]
    [InlineData("cancelAll", "> cancelled peg 100 requested")]
    public void No_order_trades_half_way(string cancel, string outcome) => Story.Holds($"""
        list previousClose=20
        10:00 quote ARCA 20.00 20.20
        sell offer 100 20.10
        buy peg 100 - peg=midpoint
        sell hidden 100 20.08 display=0 member=B
        {cancel}
        > cancelled offer 100 requested
        {outcome}
        """);

    [Fact]
    public void A_side_is_the_scope_of_the_cancel_and_of_the_lock_out() => Story.Holds("""
        list previousClose=20
        10:00 buy b 100 19
        sell s 100 21
        sell short 100 21 side=short
        cancelAll side=sell lockOut=true
        sell s2 100 21 side=short
        buy b2 100 19
        replace b qty=200
        sell s3 100 19 member=B
        > cancelled s 100 requested
        > cancelled short 100 requested
        > rejected s2 lockedOut
        > trade continuous b2 s3 100 19.00
        """);

    [Fact]
    public void A_lock_out_stops_replaces_but_not_cancels() => Story.Holds("""
        list previousClose=20
        09:00 buy frozen 100 19 tif=rho
        buy gone 100 19
        09:29 cancelAll lockOut=true
        09:31 replace frozen qty=200
        replace gone qty=200
        cancel frozen
        > rejected frozen tooLateToCancel
        > cancelled gone 100 requested
        > rejected frozen lockedOut
        > rejected gone lockedOut
        > cancelled frozen 100 requested
        """);

    [Fact]
    public void A_lock_out_of_either_side_stops_a_cross() => Story.Holds("""
        list previousClose=20
        list symbol=CALL kind=option underlying=ACME
        10:00 cancelAll symbol=- side=sell lockOut=true
        cross x 1000 1.00 symbol=CALL
        unlock symbol=CALL
        cross y 1000 1.00 symbol=CALL
        > rejected x lockedOut
        > trade cross y y 1000 1.00
        """);

    [Fact]
    public void Only_an_operator_lifts_an_operators_lock_out() => Story.Holds("""
        list previousClose=20
        10:00 cancelAll side=buy lockOut=true
        cancelAll side=buy lockOut=true by=OPS
        cancelAll lockOut=true
        unlock
        buy b1 100 19
        sell s1 100 21
        unlock by=OTHER
        buy b2 100 21
        > rejected unlock lockedOut
        > rejected b1 lockedOut
        > trade continuous b2 s1 100 21.00
        """);

    [Fact]
    public void A_lock_out_ends_with_the_day() => Story.Holds("""
        list previousClose=20
        10:00 cancelAll lockOut=true by=OPS
        19:00 buy b1 100 19 tif=gtx
        day date=2017-12-04
        10:00 buy b2 100 19
        > rejected b1 lockedOut
        """);
}
