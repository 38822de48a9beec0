using Uncross.Market;

namespace Uncross.History.Tests;

/// <summary>The explanations of short sales, expiry, a cross's contra side and the sessions of Market Close.</summary>
public sealed class OrderLifeTests : IDisposable
{
    private const string Day = """
        {"type":"day","date":"2026-06-01"}
        {"type":"list","symbol":"FARM","listing":"NYSE","previousClose":80}
        {"type":"list","symbol":"CALL","kind":"option","underlying":"FARM","expiry":"2026-06-01"}
        {"time":"10:00:00","type":"quote","symbol":"FARM","venue":"ARCA","bid":70,"ask":71}
        {"type":"order","symbol":"FARM","id":"early","side":"short","qty":100,"price":75}
        {"type":"shortSaleTest","symbol":"FARM"}
        {"type":"order","symbol":"FARM","id":"short","side":"short","qty":100,"price":69}
        {"type":"order","symbol":"CALL","id":"gtc","side":"buy","qty":1,"price":0.5,"tif":"gtc"}
        {"type":"cross","symbol":"CALL","id":"x","qty":1000,"price":1,"contraMember":"FIRM2","contraId":"y"}
        {"type":"order","symbol":"FARM","id":"b","side":"buy","qty":900,"price":"market","tif":"close"}
        {"type":"order","symbol":"FARM","id":"s1","side":"sell","qty":400,"price":"market","tif":"close"}
        {"time":"15:20","type":"order","symbol":"FARM","id":"s","side":"sell","qty":300,"price":"market","tif":"close"}
        {"time":"16:01:00","type":"officialClose","symbol":"FARM","price":70.55}
        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Each_is_told_in_the_life_of_its_order_or_auction()
    {
        await _scratch.UncrossAsync("run", _scratch.Write("day.jsonl", Day), "--rules", "2026", "--db", "day.db");
        using var database = JournalDatabase.Open(_scratch.PathOf("day.db"), JournalAccess.Read);
        var journal = new JournalReader(database);

        Assert.Contains("The short sale price test began", Life("FARM", "early"), StringComparison.Ordinal);
        Assert.Contains("its time in force was up", Life("FARM", "early"), StringComparison.Ordinal);
        Assert.Contains("at 70.01, a tick above the NBB", Life("FARM", "short"), StringComparison.Ordinal);
        Assert.Contains("its series expired", Life("CALL", "gtc"), StringComparison.Ordinal);
        Assert.StartsWith("Sold 1,000 at 1.00", Life("CALL", "y"), StringComparison.Ordinal);
        var close = AuctionStory.OfKind(journal.Of(new Symbol("FARM")), TradeKind.MarketClose, null).Single();
        Assert.Equal([400, 700, 700, 700], close.Decisions.Select(decision => decision.Qty));
        Assert.Equal([400, 300], close.Cross.Fills.Select(fill => fill.Qty));

        string Life(string symbol, string id) => string.Join(
            '\n',
            OrderSearch.Find(journal.Of(new Symbol(symbol)), id, null, null).Single().Lines.Select(line => line.Text));
    }

    public void Dispose() => _scratch.Dispose();
}
