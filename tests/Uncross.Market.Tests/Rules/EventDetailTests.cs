namespace Uncross.Market.Tests;

public class EventDetailTests
{
    [Theory]
    [InlineData("list previousClose=20\n10:00 halt", HaltKind.Volatility)]
    [InlineData("list previousClose=20 listing=NYSE\n10:00 halt", HaltKind.Volatility)]
    [InlineData("list previousClose=20 tier=1\n10:00 buy b 100 25", HaltKind.Volatility)]
    [InlineData("list previousClose=20\n10:00 halt reason=news\n10:10 resume", HaltKind.News)]
    [InlineData("list issuePrice=20\n10:00 resume", HaltKind.Ipo)]
    [InlineData("list previousClose=20\n10:00 breaker level=1", HaltKind.Breaker)]
    public void Each_phase_of_a_halt_has_its_reason_and_no_other_phase_has_one(string story, HaltKind reason)
    {
        var phases = Story.Play(story)["ACME"].Log.OfType<PhaseChanged>()
            .ToLookup(change => change.Phase is Phase.Halted or Phase.QuoteOnly, change => change.Reason);

        Assert.Equal([reason], phases[true].Distinct());
        Assert.Equal([null], phases[false].Distinct());
    }

    [Fact]
    public void A_series_is_halted_for_its_underlying()
    {
        var venue = Story.Play("list previousClose=20\nlist symbol=CALL kind=option underlying=ACME\n10:00 halt");

        var halted = venue["CALL"].Log.OfType<PhaseChanged>().Single(change => change.Phase == Phase.Halted);
        Assert.Equal(HaltKind.Underlying, halted.Reason);
    }

    [Fact]
    public void Only_a_continuous_trade_has_an_aggressor()
    {
        var log = Story.Play("""
            list previousClose=20
            09:00 buy b1 200 20
            sell s1 100 20 tif=open
            10:00 short s2 200 20
            buy b2 100 20
            """)["ACME"].Log;

        Assert.Equal([null, Side.Sell, Side.Buy], log.OfType<Trade>().Select(trade => trade.Aggressor));
    }
}
