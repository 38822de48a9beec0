using System.Globalization;

namespace Uncross.Conformance;

public class Flash1Tests
{
    [Fact]
    public async Task The_workload_gives_its_62474_trades_in_order()
    {
        using var scratch = new Scratch();
        var trades = PublicData.Rows("flash1/normal.trades.csv.gz").Skip(1).ToList();
        var buyers = new HashSet<string>();
        File.WriteAllLines(scratch.PathOf("flash1.jsonl"), Lines(trades.ToLookup(trade => trade[0]), buyers));

        await scratch.UncrossAsync("run", "flash1.jsonl", "--db", "j.db", "--events", "events.jsonl");

        string Sides(string one, string other) => buyers.Contains(one) ? $"{one} {other}" : $"{other} {one}";
        var ours = RunTrade.AllIn(scratch.PathOf("events.jsonl"));
        Assert.Equal(62_474, trades.Count);
        Assert.Equal(
            trades.Select(trade => $"{trade[1]} {trade[2]} {Sides(trade[3], trade[4])}"),
            ours.Select(trade => $"{trade.Price * 100:0} {trade.Qty} {trade.BuyId} {trade.SellId}"));
    }

    // A modify sets the open size and always loses priority, so it is a cancel and a new order. The benchmark's own
    // trades say whether the order is still live; if not, the cancel goes alone and is rejected.
    private static IEnumerable<string> Lines(ILookup<string, string[]> tradesBySeq, HashSet<string> buyers)
    {
        yield return """{"type":"day","date":"2017-12-01"}""";
        yield return """{"time":"10:00:00","type":"list","symbol":"F","previousClose":340}""";
        var open = new Dictionary<string, int>();
        foreach (var row in PublicData.Rows("flash1/normal.workload.csv.gz").Skip(1))
        {
            var (type, id, isBuy) = (row[1], row[2], row[3] == "0");
            if (type != "N")
            {
                yield return $$"""{"type":"cancel","symbol":"F","id":{{id}}}""";
            }

            if ((open.Remove(id, out var left) && left > 0 && type == "M") || type == "N")
            {
                open[id] = row[6] == "1" ? 0 : Number(row[5]);
                buyers.UnionWith(isBuy ? [id] : []);
                var (side, price, tif) = (isBuy ? "buy" : "sell", Number(row[4]) / 100m, row[6] == "1" ? "ioc" : "day");
                yield return $$"""{"type":"order","symbol":"F","id":{{id}},"side":"{{side}}","qty":{{row[5]}},"""
                    + $$""" "price":{{price}},"tif":"{{tif}}"}""";
            }

            foreach (var trade in tradesBySeq[row[0]])
            {
                open[trade[3]] -= Number(trade[2]);
                open[trade[4]] -= Number(trade[2]);
            }
        }
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
