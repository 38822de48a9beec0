using System.Globalization;

namespace Uncross.Conformance;

public class LobsterTests
{
    [Fact]
    public async Task Our_book_chooses_the_order_that_Nasdaq_chose_and_the_summary_counts_how_often()
    {
        const string messages = "lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv";
        using var scratch = new Scratch();

        var path = PublicData.PathOf(messages);
        var summary = await scratch.UncrossAsync(
            "run", path, "--format", "lobster", "--db", "j.db", "--events", "events.jsonl");

        var ours = RunTrade.AllIn(scratch.PathOf("events.jsonl"))
            .SelectMany(trade =>
                new[] { Execution(trade, trade.BuyId, trade.SellId), Execution(trade, trade.SellId, trade.BuyId) });
        var nasdaqs = PublicData.Rows(messages).Where(row => row[1] == "4")
            .Select((row, index) => $"x{index + 1} {row[2]} {row[3]} {row[4]}").ToList();
        var same = nasdaqs.Intersect(ours).Count();
        Assert.InRange(same, 3980, nasdaqs.Count);
        Assert.Contains($"{same:N0} of 4,067 executions", summary, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_replayed_file_is_written_back_with_LOBSTERs_own_book()
    {
        const string file = "lobster/AAPL_first672_message_50.csv";
        const string orderbook = "lobster/AAPL_first672_orderbook_50.csv";
        using var scratch = new Scratch();
        await scratch.UncrossAsync(
            "run", PublicData.PathOf(file), "--format", "lobster", "--orderbook", PublicData.PathOf(orderbook),
            "--db", "j.db");

        // For eight rows LOBSTER's 50th offer is an order that its messages never mention, so 49 levels are compared.
        await scratch.UncrossAsync("lobster", "AAPL", "--db", "j.db", "--out", "out", "--levels", "49");

        // A hidden execution is replayed as another venue's print, and changes no book.
        var theirs = PublicData.Rows(file).Zip(PublicData.Rows(orderbook), (message, book) => (message, book))
            .Where(row => row.message[1] != "5")
            .Select(row => string.Join(',', row.book[..(49 * 4)]))
            .ToList();
        var ours = File.ReadLines(Directory.GetFiles(scratch.PathOf("out"), "*orderbook*").Single());
        Assert.Equal(theirs, ours.SkipWhile(row => row != theirs[0]).Take(theirs.Count));
    }

    // LOBSTER's book also holds the orders from before the file. Their shares are its first row's, less what later rows
    // take from them.
    [Fact]
    public void The_first_672_rows_give_LOBSTERs_own_book_apart_from_older_orders()
    {
        const string file = "lobster/AAPL_first672_message_50.csv";
        var messages = PublicData.Rows(file).Select(row => row[1..].Select(Number).ToArray()).ToList();
        var books = PublicData.Rows("lobster/AAPL_first672_orderbook_50.csv").Select(Levels).ToList();
        using var scenario = Scenario.Open(PublicData.PathOf(file), ScenarioFormat.Lobster, VenueRules.Default);
        var lines = scenario.Lines().ToLookup(line => line.Number);
        var market = new SymbolMarket(new Symbol("AAPL"));
        var ids = new HashSet<long>();
        var older = new Dictionary<(long Side, long Price), long>();
        var inView = new PriceRange(Price.Zero, Price.Highest);

        foreach (var (index, message) in messages.Index())
        {
            lines[index + 1].ToList().ForEach(line => market.Handle(line.Time, line.Command, new EventLog()));
            var (type, id, size, level) = (message[0], message[1], message[2], (message[4], message[3]));
            if (type == 1)
            {
                ids.Add(id);
            }
            else if (type <= 4 && !ids.Contains(id) && older.ContainsKey(level))
            {
                older[level] -= size;
            }

            inView = Narrowed(inView, books[index]);
            Compare(books[index], market.Depth(), older, inView, isFirst: index == 0);
        }

        Assert.Equal(672, messages.Count);
        Assert.True(inView.Contains(Price.Of(583)) && inView.Contains(Price.Of(588)), $"Only {inView} was compared.");
    }

    private static string Execution(RunTrade trade, string incoming, string resting) =>
        $"{incoming.Split('-')[0]} {resting} {trade.Qty} {trade.Price * 10_000:0}";

    // The file leaves out what happens beyond the 50th level, so a price counts only until it first falls out of view.
    private static PriceRange Narrowed(PriceRange inView, Dictionary<(long Side, long Price), long> book)
    {
        var prices = book.Keys.ToLookup(level => level.Side, level => new Price(level.Price));
        return new PriceRange(
            prices[1].Count() == 50 ? Price.Max(inView.Lower, prices[1].Min()) : inView.Lower,
            prices[-1].Count() == 50 ? Price.Min(inView.Upper, prices[-1].Max()) : inView.Upper);
    }

    private static void Compare(
        Dictionary<(long Side, long Price), long> book,
        Depth depth,
        Dictionary<(long, long), long> older,
        PriceRange inView,
        bool isFirst)
    {
        var ours = depth.Bids.Select(level => ((Side: 1L, Price: level.Price.Units), level.Qty))
            .Concat(depth.Asks.Select(level => ((-1L, level.Price.Units), level.Qty))).ToDictionary();
        foreach (var level in book.Keys.Union<(long Side, long Price)>(ours.Keys)
            .Where(level => inView.Contains(new Price(level.Price))))
        {
            var difference = book.GetValueOrDefault(level) - ours.GetValueOrDefault(level);
            if (isFirst)
            {
                older[level] = difference;
            }

            Assert.True(difference == older.GetValueOrDefault(level),
                $"At {level}, {difference} shares against {older.GetValueOrDefault(level)} of older orders.");
        }
    }

    private static Dictionary<(long Side, long Price), long> Levels(string[] row) => row.Select(Number).Chunk(2)
        .Select((level, index) => (Key: (index % 2 == 0 ? -1L : 1L, level[0]), Shares: level[1]))
        .Where(level => level.Shares > 0)
        .ToDictionary();

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);
}
