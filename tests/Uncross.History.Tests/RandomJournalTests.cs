using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History.Tests;

/// <summary>
/// Seeded days played through the real program, held against the same days played straight into the rules.
/// </summary>
public sealed class RandomJournalTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public Task The_journal_answers_as_the_live_market_did() => CompareAsync(seed: 1);

    [Theory]
    [InlineData(4)]
    [InlineData(29)]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public Task The_journal_answers_as_the_live_market_did_on_other_days(int seed) => CompareAsync(seed);

    private async Task CompareAsync(int seed)
    {
        var lines = RandomDay.Lines(seed, commands: 4000);
        await _scratch.UncrossAsync("run", _scratch.Write("day.jsonl", RandomDay.Text(lines)), "--db", "day.db");
        using var database = JournalDatabase.Open(_scratch.PathOf("day.db"), JournalAccess.Read);
        var reader = new JournalReader(database);
        Assert.NotEmpty(reader.StreamsWithSnapshots());

        var venue = CompareBooks(reader, lines, new Random(seed));
        foreach (var player in venue.Players)
        {
            CompareAuctions(reader.Of(player.Market.Symbol), player);
            CompareOrders(reader.Of(player.Market.Symbol), player, new Random(seed));
        }

        using var exported = new MemoryStream();
        Assert.Empty(new Export(new ScenarioWriter(exported)).Write(reader.Symbols()));
        var replayed = new RulesVenue()
            .PlayToEnd(Scenario.Parse(System.Text.Encoding.UTF8.GetString(exported.ToArray())));
        Assert.Equal(
            venue.Players.SelectMany(player => player.Log.Published),
            replayed.Players.SelectMany(player => player.Log.Published));
    }

    private static RulesVenue CompareBooks(JournalReader reader, IReadOnlyList<ScenarioLine> lines, Random random)
    {
        var (venue, compared) = (new RulesVenue(), 0);
        foreach (var (line, next) in lines.Zip(lines.Skip(1).Append(lines[^1])))
        {
            venue.Play(line);
            var from = line.Command is ReportOutage outage ? outage.Until : line.Time;
            if (next.Date == line.Date && next.Time > from && random.Next(100) == 0)
            {
                var time = random.Next(2) == 0
                    ? from
                    : new TimeOfDay(random.NextInt64(from.Nanoseconds, next.Time.Nanoseconds));
                venue.AdvanceTo(time);
                foreach (var live in venue.Players.Select(player => player.Market))
                {
                    var (market, status) = TimeTravel.At(reader.Of(live.Symbol), line.Date, time);
                    Assert.Equal(live.Status(), status);
                    Assert.Equal(live.Orders(), market.Orders());
                    compared++;
                }
            }
        }

        Assert.InRange(compared, 60, int.MaxValue);
        venue.AdvanceTo(TimeOfDay.LastInstant);
        return venue;
    }

    private static void CompareAuctions(SymbolJournal journal, Player player)
    {
        var stories = AuctionStory.All(journal, null);
        var explained = stories.Select(story => story.Printed)
            .OfType<Explanation>()
            .OrderBy(printed => printed.At.Seq)
            .ToList();

        Assert.Equal(player.Explanations.Count, stories.Sum(story => story.Decisions.Count));
        Assert.Equal(
            player.Log.OfType<AuctionHeld>(),
            explained.Where(printed => printed.Kind != TradeKind.MarketClose)
                .Select(printed => new AuctionHeld(printed.Kind, printed.Qty, printed.Price)));
        Assert.Equal(
            player.Log.OfType<Trade>().Where(trade => trade.Kind is not (TradeKind.Continuous or TradeKind.Cross))
                .Select(trade => new ExplainedFill(trade.Buyer.Order, trade.Seller.Order, trade.Qty)),
            explained.SelectMany(printed => printed.Fills));
    }

    private static void CompareOrders(SymbolJournal journal, Player player, Random random)
    {
        var (numbers, filled, lastKeys) = (
            new Dictionary<OrderKey, long>(), new Dictionary<long, int>(), new Dictionary<long, OrderKey>());
        foreach (var happened in player.Log.Published.Select(stamped => stamped.Event))
        {
            if (happened is Accepted or Replaced)
            {
                var (key, number) = happened is Replaced replaced
                    ? (new OrderKey(replaced.Order.Member, replaced.NewId), replaced.Number)
                    : (((Accepted)happened).Order, ((Accepted)happened).Number);
                (numbers[key], lastKeys[number]) = (number, key);
            }
            else if (happened is Trade { Kind: not TradeKind.Cross } trade
                && !player.Log.OfType<Busted>().Any(busted => busted.TradeId == trade.TradeId))
            {
                Array.ForEach([numbers[trade.Buyer.Order], numbers[trade.Seller.Order]],
                    number => filled[number] = filled.GetValueOrDefault(number) + trade.Qty);
            }
        }

        foreach (var (number, key) in lastKeys.OrderBy(_ => random.Next()).Take(15))
        {
            Assert.Contains(OrderSearch.Find(journal, key.Id, key.Member, null),
                life => life.Order == key && life.Filled == filled.GetValueOrDefault(number));
        }
    }
}
