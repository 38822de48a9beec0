namespace Uncross.Market.Tests;

/// <summary>
/// A market skips the peg offsets that a quote cannot move. One that has just been restored knows of none to skip, so
/// the two must give the same events.
/// </summary>
public class PegOffsetTests
{
    private const int Commands = 300;

    public static TheoryData<int> Seeds => RandomDayTests.Seeds;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_peg_is_left_behind_by_a_quote_a_band_or_the_short_sale_test(int seed)
    {
        // The tick changes at one dollar, and an offset can carry a peg past either end of the valid prices.
        Price[] centres = [Price.Of(20), Price.Of(1), Price.Of(0.0005m), Price.Highest - Price.Of(0.03m)];
        foreach (var centre in centres)
        {
            var commands = new RandomPegs(new Random(seed), centre);
            var market = new SymbolMarket(new Symbol("ACME"));
            var log = new EventLog();
            var day = new StartDay(new DateOnly(2017, 12, 1), DayKind.Full, RuleSettings.Default);
            market.Handle(TimeOfDay.Midnight, day, log);
            market.Handle(TimeOfDay.Midnight, new ListSymbol(new Listing { PreviousClose = centre }), log);

            for (var i = 0; i < Commands; i++)
            {
                // The first half comes before the open, when there are no bands.
                var time = i < Commands / 2 ? TimeOfDay.At(8, 30) : TimeOfDay.At(10, 0);
                var command = commands.Next();
                var expected = EventsOf(Replicas.Restored(market), time, command, new EventLog());
                Assert.Equal(expected, EventsOf(market, time, command, log));
            }

            Assert.NotEmpty(log.OfType<Lifted>());
        }
    }

    private static List<StampedEvent> EventsOf(SymbolMarket market, TimeOfDay time, Command command, EventLog log)
    {
        var before = log.All.Count;
        market.Handle(time, command, log);
        return [.. log.All.Skip(before)];
    }
}
