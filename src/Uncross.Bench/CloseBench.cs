using Microsoft.Extensions.Logging.Abstractions;
using Uncross.Cluster;

namespace Uncross.Bench;

/// <summary>Ten thousand symbols on one node and SQLite: what they cost idle, and how long 16:00 takes.</summary>
internal static class CloseBench
{
    private const int OrdersEach = 20;

    public static async Task RunAsync(BenchContext bench)
    {
        var symbols = Enumerable.Range(0, bench.Size(10_000))
            .Select(number => new Symbol($"S{number:00000}"))
            .ToArray();
        var date = new DateOnly(2017, 12, 4);
        using var database = JournalDatabase.Open(bench.PathOf("close.db"), JournalAccess.WriteAlone);
        var settings = new NodeSettings(
            VenueRules.Default, ClockPlan.Simulated(new Moment(date, MixedWorkload.Start), 0));
        await using var node = await Node.StartAsync(settings, database, NullLoggerFactory.Instance);
        while (node.WhyNotReady is not null)
        {
            await Task.Delay(20, bench.Stop);
        }

        var before = GC.GetTotalMemory(forceFullCollection: true);
        var listing = await BenchContext.SecondsAsync(() => SendAsync(symbol => [new(symbol, MixedWorkload.Listing)]));
        bench.Report($"Listing {symbols.Length:N0} symbols", "s", listing);
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        bench.Report("Memory: an idle symbol", "KB", bytes / 1024.0 / symbols.Length);

        var closes = await bench.RepeatAsync(3, async () =>
        {
            await node.Venue.SetClockAsync(date, TimeOfDay.At(15, 54), null, bench.Stop);
            await SendAsync(ClosingOrders);
            await node.Venue.SetClockAsync(date, TimeOfDay.At(15, 59, 59), null, bench.Stop);
            var seconds = await BenchContext.SecondsAsync(
                () => node.Venue.SetClockAsync(date, TimeOfDay.At(16, 0), null, bench.Stop));
            BenchContext.Require(symbols.All(symbol => HasClosed(node.Venue.Journal.Of(symbol))),
                "A closing auction is missing from the journal, or wrong.");
            date = date.AddDays(1);
            return seconds;
        });
        bench.Report($"16:00 with {symbols.Length:N0} symbols of {OrdersEach} orders, all journaled", "s", closes);

        async Task SendAsync(Func<Symbol, IEnumerable<AddressedCommand>> commands)
        {
            foreach (var some in symbols.Chunk(1000))
            {
                await node.Venue.SubmitAsync([.. some.SelectMany(commands)], null, bench.Stop);
            }
        }
    }

    /// <summary>Buys from 100.09 down and sells from 99.91 up, so that all of them trade at 100.00.</summary>
    private static IEnumerable<AddressedCommand> ClosingOrders(Symbol symbol) =>
        from number in Enumerable.Range(0, OrdersEach)
        let side = number % 2 == 0 ? Side.Buy : Side.Sell
        let limit = Price.Of(100 + (number / 2 * (side == Side.Buy ? 0.01m : -0.01m)))
        let terms = new OrderTerms(side, 100) { Limit = limit, Tif = TimeInForce.Close }
        select new AddressedCommand(symbol, new EnterOrder(new OrderKey("FIRM1", $"{number}"), terms));

    private static bool HasClosed(SymbolJournal journal)
    {
        var expected = new AuctionHeld(TradeKind.Close, 100 * OrdersEach / 2, Price.Of(100));
        var lastRecord = journal.Records(journal.Length).Single();
        return PublishedLog.In(lastRecord.Commit.Events.Span).Exists(stamped => stamped.Event.Equals(expected));
    }
}
