using System.Text.Json;

namespace Uncross.Research.Tests;

public sealed class WhatIfTests(SmallDay small) : IClassFixture<SmallDay>
{
    private PlayedDay Day => small.Day;

    // Without BIG, 100 shares trade at any price from 20.00, and the NBBO's midpoint breaks the tie.
    [Theory]
    [InlineData("BIG/first")]
    [InlineData("BIG/second")]
    [InlineData("BIG")]
    public async Task It_finds_who_moved_the_close_under_either_of_the_orders_ids(string without)
    {
        var answer = JsonElement.Parse(await Day.RunAsync("whatif", "--without", without, "--json"));

        Assert.Equal("[\"ACME\"]", answer.GetProperty("symbols").GetRawText());
        var auction = Assert.Single(answer.GetProperty("auctions").EnumerateArray());
        Assert.Equal(
            """{"symbol":"ACME","date":"2017-12-01","kind":"close","was":{"time":"16:00:00","price":20.10,"qty":600},"""
            + """
            "now":{"time":"16:00:00","price":20.04,"qty":100}}
            """,
            auction.GetRawText());
    }

    [Fact]
    public async Task The_text_gives_the_changes_and_says_that_others_do_not_react()
    {
        var text = await Day.RunAsync("whatif", "--without", "BIG");

        Assert.Contains("Other traders' orders stay as they were recorded.", text, StringComparison.Ordinal);
        Assert.Contains("The days part in ACME on 2017-12-01 at 15:10:00.", text, StringComparison.Ordinal);
        Assert.Matches(@"close +600 at 20.10 \(16:00:00\) +100 at 20.04", text);
        Assert.Matches(@"BIG +-500 +0 +\+10,050.00", text);
    }

    [Fact]
    public void A_series_is_decided_again_when_its_underlyings_halt_moves()
    {
        var report = WhatIf.Run(Day.Reader, null, [new Omission("PUSHER", "up")]);

        Assert.Equal(["CALL", "VOLT"], report.Symbols.Order());
        Assert.Contains(
            new HaltChange("CALL", new(2017, 12, 1), HaltEdge.Start, new(39_615_000_000_000), null), report.Halts);
    }

    [Fact]
    public void Market_Close_counts_as_an_auction_at_its_corrected_price()
    {
        var change = Assert.Single(WhatIf.Run(Day.Reader, null, [new Omission("A", "cmc")]).Auctions);

        Assert.Equal((TradeKind.MarketClose, Price.Of(80.5m), 200), (change.Kind, change.Was.Price, change.Was.Qty));
        Assert.Equal(new AuctionPrint(null, null, 0), change.Now);
    }

    [Fact]
    public async Task A_symbol_whose_records_stop_before_the_venues_end_shows_no_false_change()
    {
        using var scratch = new Scratch();
        await scratch.UncrossAsync("run", Day.Scratch.PathOf("day.jsonl"), "--db", "cut.db", "--until", "15:30:00");
        using var database = JournalDatabase.Open(scratch.PathOf("cut.db"), JournalAccess.Read);
        var change = new SymbolChange(new JournalReader(database).Of(new Symbol("ACME")), null, []);

        var rerun = Rerun.Alone(change, Moment.EndOf(new DateOnly(2017, 12, 1)));

        Assert.Null(rerun.Parting);
        Assert.Equal(600, rerun.Was.Auctions.All[^1].Qty);
    }

    [Fact]
    public void A_trade_that_is_corrected_and_then_busted_leaves_no_cash()
    {
        var outcome = new Outcome(new SymbolMarket(new Symbol("NY")));
        var (buyer, seller) = (new OrderKey("A", "b"), new OrderKey("B", "s"));

        outcome.Write(default, new Trade(1, TradeKind.MarketClose, Price.Of(50), 100, new(buyer), new(seller)));
        outcome.Write(default, new Corrected(1, Price.Of(51), 100, buyer, seller));
        outcome.Write(default, new Busted(1, Price.Of(50), 100, buyer, seller));

        Assert.Equal([default, default], outcome.Fills.Values);
    }

    [Theory]
    [InlineData("NOBODY", "no command from the member 'NOBODY'")]
    [InlineData("A/second", "no order 'A/second'")]
    [InlineData("BIG/", "neither MEMBER nor MEMBER/ID")]
    public async Task What_cannot_be_left_out_is_an_error(string without, string cause)
    {
        var outcome = await Day.Scratch.TryAsync("whatif", "--db", "day.db", "--without", without);

        Assert.NotEqual(0, outcome.Code);
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }
}
