using System.Text.Json;
using Uncross.History;
using Uncross.Journal;

namespace Uncross.Conformance;

public class ExplainTests
{
    [Fact]
    public async Task Every_auction_of_the_shared_cases_is_explained_with_its_journaled_price_and_size()
    {
        using var scratch = new Scratch();
        var cases = Directory.GetFiles(PublicData.PathOf("../cases"), "*.jsonl", SearchOption.AllDirectories).Order()
            .Select((path, number) =>
                Scenario.Parse(File.ReadAllText(path)).Select(line => Renamed(line, number)).ToList());

        // Cases of the usual day with no line for every symbol can share one run.
        var runs = cases.GroupBy(lines => lines.Count(line => line.Symbol is null) == 1 ? lines[0].Date : new object())
            .Select(
                shared => shared.SelectMany(lines => lines.Skip(1))
                    .OrderBy(line => (line.Date, line.Time))
                    .Prepend(shared.First()[0]));

        var compared = 0;
        foreach (var (number, lines) in runs.Index())
        {
            await scratch.UncrossAsync(
                "run", scratch.Write("cases.jsonl", RandomDay.Text(lines)), "--db", $"{number}.db");
            compared += Compare(scratch.PathOf($"{number}.db"));
        }

        Assert.InRange(compared, 150, int.MaxValue);
    }

    private static ScenarioLine Renamed(ScenarioLine line, int number) => line with
    {
        Symbol = line.Symbol is { } symbol ? new Symbol($"{symbol}{number}") : null,
        Command = line.Command is ListSymbol { Listing.Underlying: { } underlying } list
            ? new ListSymbol(list.Listing with { Underlying = new Symbol($"{underlying}{number}") })
            : line.Command,
    };

    private static int Compare(string db)
    {
        using var database = JournalDatabase.Open(db, JournalAccess.Read);
        var compared = 0;
        foreach (var journal in new JournalReader(database).Symbols())
        {
            foreach (var auctions in Journaled(journal)
                .GroupBy(auction => (auction.Date, auction.Held.Kind), auction => auction.Held))
            {
                var stories = AuctionStory.OfKind(journal, auctions.Key.Kind, auctions.Key.Date);
                var explained = stories.Where(story => story.Printed is not null).Select(PriceAndSize);
                Assert.Equal(auctions.Select(held => (held.Price?.Dollars, held.Qty)), explained);
                compared += auctions.Count();
            }
        }

        return compared;
    }

    private static (decimal? Price, long Qty) PriceAndSize(AuctionStory story)
    {
        var json = JsonSerializer.SerializeToElement(new AuctionView(story), MarketJson.Options);
        return (
            json.TryGetProperty("price", out var price) ? price.GetDecimal() : (decimal?)null,
            json.GetProperty("qty").GetInt64());
    }

    /// <summary>
    /// Market Close has no event of its own, so it is added up from its trades and their corrections.
    /// </summary>
    private static IEnumerable<(DateOnly Date, AuctionHeld Held)> Journaled(SymbolJournal journal)
    {
        var log = new EventLog();
        journal.ReadEvents(log);
        foreach (var (stamp, happened) in log.All.Where(stamped => stamped.Event is AuctionHeld))
        {
            yield return (stamp.Date, (AuctionHeld)happened);
        }

        if (log.OfType<Trade>().Where(trade => trade.Kind == TradeKind.MarketClose).ToList() is [var first, ..] trades)
        {
            var price = log.OfType<Corrected>().Select(corrected => corrected.Price).LastOrDefault(first.Price);
            yield return (
                log.All[^1].Stamp.Date, new AuctionHeld(TradeKind.MarketClose, trades.Sum(trade => trade.Qty), price));
        }
    }
}
