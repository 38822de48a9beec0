namespace Uncross.Market.Tests;

public class ExpiryAndCrossTests
{
    private const string Series = """
        list previousClose=20
        list symbol=CALL kind=option underlying=ACME
        """;

    [Fact]
    public void Every_order_goes_at_the_close_and_nothing_is_taken_after_it() => Story.Holds($"""
        {Series} expiry=2017-12-01
        10:00 buy gtx 1 1.00 symbol=CALL tif=gtx
        buy stop 1 market symbol=CALL tif=gtc stop=9
        buy gtc 1 1.00 symbol=CALL tif=gtc
        16:00 buy evening 1 1.00 symbol=CALL tif=gtc
        day date=2017-12-04
        03:00 buy night 1 1.00 symbol=CALL
        10:00 cross x 1000 1.00 symbol=CALL
        > 16:00:00 expired gtx 1
        > 16:00:00 expired stop 1
        > 16:00:00 expired gtc 1
        > rejected evening notTrading
        > rejected night notTrading
        > rejected x notTrading
        """);

    [Theory]
    [InlineData("")]
    [InlineData("day date=2017-12-02")]
    public void If_the_venue_does_not_run_that_day_the_orders_go_as_the_next_starts(string saturday)
    {
        var log = Story.Play($"""
            {Series} expiry=2017-12-02
            10:00 buy gtc 1 1.00 symbol=CALL tif=gtc
            {saturday}
            day date=2017-12-04
            """)["CALL"].Log;

        var last = log.Published.Last();
        Assert.Equal(new Cancelled(new OrderKey("HOUSE", "gtc"), 1, 0, CancelReason.Expired), last.Event);
        Assert.Equal((new DateOnly(2017, 12, 4), TimeOfDay.Midnight), (last.Stamp.Date, last.Stamp.Time));
    }

    [Fact]
    public void An_early_close_is_the_expiry() => Story.Holds($"""
        day date=2017-11-24
        {Series} expiry=2017-11-24
        10:00 buy gtc 1 1.00 symbol=CALL tif=gtc
        > 13:00:00 expired gtc 1
        """);

    [Fact]
    public void A_series_that_is_listed_after_its_expiry_never_opens() => Story.Holds($"""
        {Series} expiry=2017-11-30
        10:00 buy b 1 1.00 symbol=CALL
        > no phase
        > rejected b notTrading
        """);

    [Theory]
    [InlineData("ACME171215C00020000", "2017-12-15")]
    [InlineData("F     260116P00012500", "2026-01-16")]
    [InlineData("ACME1171215C00020000", "2017-12-15")]
    [InlineData("ACME171315C00020000", "")]
    [InlineData("ACME171215X00020000", "")]
    [InlineData("171215C00020000", "")]
    [InlineData("TOOLONG171215C00020000", "")]
    [InlineData("ACME171215C0002000", "")]
    public void An_OCC_symbol_gives_its_expiry(string name, string expiry) =>
        Assert.Equal(expiry, $"{OccSymbol.ExpiryOf(new Symbol(name)):O}");

    [Fact]
    public void What_a_cross_leaves_out_of_its_contra_side_is_its_own() => Story.Holds($"""
        {Series}
        10:00 cross a 1000 1.00 symbol=CALL contraId=b
        cross c 1000 1.00 symbol=CALL side=short contraId=d contraMember=B
        cross e 1000 1.00 symbol=CALL side=sell
        > trade cross a b 1000 1.00
        > trade cross d c 1000 1.00
        > trade cross e e 1000 1.00
        """);

    [Fact]
    public void Each_side_of_a_cross_meets_its_own_members_lock_out_and_ids() => Story.Holds($"""
        {Series}
        10:00 cancelAll symbol=CALL member=B side=sell lockOut=true
        buy live 1 0.50 symbol=CALL member=C
        cross a 1000 1.00 symbol=CALL contraMember=B
        cross b 1000 1.00 symbol=CALL contraMember=B side=sell
        cross c 1000 1.00 symbol=CALL member=B contraMember=C
        cross d 1000 1.00 symbol=CALL contraMember=C contraId=live
        > rejected a lockedOut
        > trade cross b b 1000 1.00
        > trade cross c c 1000 1.00
        > rejected d duplicateId
        """);

    [Theory]
    [InlineData("08:00 suspend open\nreschedule open 09:40")]
    [InlineData("15:00 suspend close\n15:52 halt\nreschedule halt 16:10")]
    [InlineData("11:00 halt\nsuspend halt\nreschedule halt 11:10")]
    public void A_suspended_auction_cannot_be_moved(string commands) =>
        Story.Holds($"list previousClose=20\n{commands}\n> notice\n> rejected reschedule noSuchAuction");
}
