using System.Text.RegularExpressions;

namespace Uncross.Research.Tests;

public sealed partial class TablesTests(SmallDay small) : IClassFixture<SmallDay>
{
    private PlayedDay Day => small.Day;

    [Fact]
    public async Task DuckDB_runs_the_manuals_three_queries()
    {
        await Day.RunAsync("tables", "--out", "manual");
        var manual = await File.ReadAllTextAsync(Checkout.PathOf("docs/research.md"));

        var answers = SqlBlock().Matches(manual)
            .Select(block => string.Join(", ", DuckDb.Rows(Day.Scratch.PathOf("manual"), block.Groups[1].Value)));

        Assert.Equal(["ACME 750 20.0807, NY 200 80.4", "A 5 3, B 5 5, BIG 1 1, PUSHER 1 0", "ACME 0.03"], answers);
    }

    [Theory]
    [InlineData(
        "SELECT typeof(date), typeof(time), typeof(price), typeof(qty), time, nanos FROM 'trades.parquet' LIMIT 1",
        "DATE TIMESTAMP DECIMAL(18,4) BIGINT 2017-12-01 10:01:00.123456 36060123456789")]
    [InlineData(
        "SELECT sellId, aggressor, price, correctedPrice FROM 'trades.parquet' WHERE tradeId = 1",
        "=1+1 buy 20.0000 -, cmc - 80.4000 80.5000")]
    [InlineData(
        "SELECT id, lastId, price, market, lastQty, filledQty, averagePrice, fate, reason FROM 'orders.parquet'"
        + " WHERE member <> 'B' AND symbol = 'ACME' ORDER BY seq",
        "bid bid 19.9800 false 200 0 - cancelled expired, take take 20.0100 false 150 150 20.0033 filled -, "
        + "bad bad - - - 0 - rejected offTick, moc moc - true 100 100 20.1000 filled -, "
        + "first second 20.1000 false 500 500 20.1000 filled -")]
    [InlineData(
        "SELECT bid, bidQty, ask, askQty, nbb, nbo FROM 'quotes.parquet' WHERE symbol = 'ACME'",
        "19.9800 300 - - 19.9800 -, 19.9800 300 20.0000 100 19.9800 20.0000, 19.9800 300 20.1000 500 19.9800 20.1000, "
        + "19.9800 200 20.1000 500 19.9800 20.1000, - - - - - -")]
    [InlineData(
        "SELECT symbol, kind, price, qty FROM 'auctions.parquet' WHERE qty > 0",
        "ACME close 20.1000 600, NY marketClose 80.5000 200")]
    [InlineData(
        "SELECT indicativePrice FROM 'auction_updates.parquet' WHERE symbol = 'ACME' ORDER BY seq DESC LIMIT 1",
        "20.1000")]
    [InlineData(
        "SELECT time, haltReason FROM 'status.parquet' WHERE symbol = 'CALL' AND phase = 'halted' LIMIT 1",
        "2017-12-01 11:00:15 underlying")]
    [InlineData(
        "SELECT member, orders, replaces, trades, volume, position, orderToTradeRatio FROM 'members.parquet'"
        + " WHERE symbol = 'ACME'",
        "A 3 1 3 250 250 1.0000, B 4 0 4 750 -750 1.0000, BIG 1 1 1 500 500 1.0000")]
    public void Each_table_holds_what_happened(string query, string rows)
    {
        var folder = Day.Scratch.PathOf("parquet");
        TableSet.Write(Day.Reader.Symbols(), folder, TableFormat.Parquet);

        Assert.Equal(rows, string.Join(", ", DuckDb.Rows(folder, query)));
    }

    [Fact]
    public async Task Text_stays_text_in_CSV_and_numbers_stay_numbers()
    {
        await Day.RunAsync("tables", "--out", "csv", "--format", "csv");
        var folder = Day.Scratch.PathOf("csv");

        Assert.Equal(7, Directory.GetFiles(folder).Length);
        Assert.Equal(["'=1+1"], DuckDb.Rows(folder, "SELECT sellId FROM 'trades.csv' LIMIT 1"));
        Assert.Equal(["-750"], DuckDb.Rows(folder, "SELECT min(position) FROM 'members.csv'"));
        Assert.Contains(
            "\"2017-12-01 10:01:00.123456\",36060123456789",
            await File.ReadAllTextAsync(Path.Combine(folder, "trades.csv")),
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_tables_of_a_random_day_agree_with_its_events_and_each_other()
    {
        using var day = PlayedDay.Random(seed: 9);
        var folder = day.Scratch.PathOf("tables");
        TableSet.Write(day.Reader.Symbols(), folder, TableFormat.Parquet);
        var events = Timeline.Merge(day.Reader.Symbols()).Select(found => found.Event.Event).ToList();
        var traded = events.OfType<Trade>().Sum(trade => trade.Qty) - events.OfType<Busted>().Sum(bust => bust.Qty);
        var crossed = events.OfType<Trade>().Where(trade => trade.Kind == TradeKind.Cross).Sum(trade => trade.Qty);

        string One(string query) => Assert.Single(DuckDb.Rows(folder, query));

        Assert.Equal($"{traded}", One("SELECT sum(qty) FROM 'trades.parquet' WHERE NOT busted"));
        Assert.Equal($"{2 * traded} 0", One("SELECT sum(volume), sum(position) FROM 'members.parquet'"));
        Assert.Equal(
            $"{events.OfType<Accepted>().Count()} {2 * (traded - crossed)}",
            One("SELECT count(number), sum(filledQty) FROM 'orders.parquet'"));
    }

    [Fact]
    public void A_failure_leaves_no_short_table()
    {
        var folder = Day.Scratch.PathOf("failed");
        var journal = Day.Reader.Of(new Symbol("ACME"));

        Assert.Throws<JournalDamagedException>(
            () => TableSet.Write([journal, journal with { Length = journal.Length + 1 }], folder, TableFormat.Parquet));
        Assert.Empty(Directory.GetFiles(folder));
    }

    [Fact]
    public async Task The_events_can_be_one_members()
    {
        var lines = (await Day.RunAsync("events", "--member", "BIG")).TrimEnd().Split('\n');

        Assert.Collection(
            lines,
            line => Assert.Contains("\"accepted\"", line, StringComparison.Ordinal),
            line => Assert.Contains("\"replaced\"", line, StringComparison.Ordinal),
            line => Assert.Contains("\"buyId\":\"second\"", line, StringComparison.Ordinal));
    }

    [GeneratedRegex("```sql\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex SqlBlock();
}
