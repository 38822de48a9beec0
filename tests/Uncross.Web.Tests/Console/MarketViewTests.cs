using System.Diagnostics;
using Microsoft.Playwright;
using Xunit.Abstractions;
using static Microsoft.Playwright.Assertions;
using static Uncross.Web.Tests.ConsoleVenue;

namespace Uncross.Web.Tests;

[Collection(SharedConsole.Name)]
public class MarketViewTests(Chromium chromium, ConsoleVenue venue, ITestOutputHelper output)
{
    private const string Feed = "Halts, auctions and notices";

    [BrowserFact]
    public async Task The_market_follows_trades_quotes_and_a_halt_on_one_stream_and_links_to_the_explanation()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("M");
        venue.Order(Other, symbol, "s1", "sell", 100, "20.01");
        venue.Order(Trader, symbol, "b1", "buy", 100, "20.01");
        await using var console = await ConsolePage.OpenAsync(chromium, venue, Operator);
        var row = console.Row("Symbols", symbol);
        await Expect(row).ToContainTextAsync("Closing auction in 06:00:00");
        await Expect(console.Row("Last trades", symbol)).ToContainTextAsync("▲ 20.01100");

        venue.Order(Other, symbol, "b2", "buy", 200, "20.05");
        venue.Order(Trader, symbol, "s2", "sell", 200, "20.05");
        await Expect(console.Row("Last trades", symbol).First).ToContainTextAsync("▼ 20.05200");
        await Expect(row.GetByRole(AriaRole.Img, new() { Name = "From 20.01 to 20.05 today" })).ToBeVisibleAsync();
        venue.Operate(symbol, "'type':'quote','venue':'A','bid':20.02,'ask':20.09");
        venue.Operate(symbol, "'type':'quote','venue':'B','bid':19.90,'ask':20.02");
        await Expect(row).ToContainTextAsync("NBBO locked");
        venue.Operate(symbol, "'type':'quote','venue':'B','bid':19.90,'ask':20.00");
        await Expect(row).ToContainTextAsync("NBBO crossed");

        venue.Operate(symbol, "'type':'halt'");
        await console.SeesAsync("Paused for volatility. Halt auction at 10:05:00.", Feed);
        await Expect(console.Page.GetByRole(AriaRole.Status)).ToContainTextAsync("Paused for volatility");
        await Expect(row).ToContainTextAsync("Halt auction in 05:00");
        venue.Order(Trader, symbol, "b3", "buy", 300, "20.04");
        venue.Order(Other, symbol, "s3", "sell", 300, "20.04");
        venue.MoveClock("10:05:00");
        await console.SeesAsync("Halt auction: 300 at 20.04.", Feed);
        venue.Order(Trader, symbol, "b4", "buy", 700, "market", ",'tif':'close'");
        venue.MoveClock("15:59:00");
        await Expect(row).ToContainTextAsync("▲ Buy 700");
        venue.Operate(symbol, "'type':'suspend','auction':'close'");
        await console.SeesAsync("The closing auction is called off.", Feed);
        await Expect(row).ToContainTextAsync("Regular hours end in 01:00");
        Assert.Equal(["me", "activity"], console.RoutesAsked.Distinct());

        await console.Row("Headlines", "Paused for volatility").GetByText("Why").ClickAsync();
        await console.SeesAsync("300 shares trade at 20.04", "Why this price");
        await console.AssertCleanAsync();
    }

    [BrowserFact]
    public async Task A_phone_keeps_the_bid_and_offer_and_has_the_ticket_on_the_first_screen()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("P");
        venue.Order(Trader, symbol, "b1", "buy", 100, "19.97");
        venue.Order(Other, symbol, "s1", "sell", 100, "20.03");
        await using var console = await ConsolePage.OpenAsync(chromium, venue, Trader, width: 375);
        await console.Page.GetByLabel("Find a symbol").FillAsync(symbol);
        var row = console.Row("Symbols", symbol);
        await Expect(row.GetByText("19.97")).ToBeInViewportAsync(new() { Ratio = 0.99f });
        await Expect(row.GetByText("20.03")).ToBeInViewportAsync(new() { Ratio = 0.99f });
        await Expect(row.GetByText("Closing auction in")).ToBeHiddenAsync();
        await console.FitsAsync();

        venue.Operate(symbol, "'type':'halt'");
        await row.GetByRole(AriaRole.Link).ClickAsync();
        await console.SeesAsync("Collars", "Coming auction");
        await Expect(console.Button("Buy")).ToBeInViewportAsync();
        await console.FitsAsync();
        await console.Link("Orders").ClickAsync();
        await Expect(console.Button("Cancel <b>b1")).ToBeInViewportAsync();
        await console.FitsAsync();
        await console.AssertCleanAsync();
    }

    /// <summary>It prints how long each step took, and asserts only how much work the page was given.</summary>
    [BrowserFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task Of_ten_thousand_symbols_the_market_draws_one_page_and_hears_of_a_halt_in_any()
    {
        using var exchange = new Exchange().Start();
        foreach (var numbers in Enumerable.Range(0, 10_000).Chunk(2000))
        {
            var listings = numbers.Select(number => $"{{'type':'list','symbol':'S{number:0000}','previousClose':5}}");
            exchange.Post(string.Join(',', listings));
        }

        var watch = Stopwatch.StartNew();
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http);
        await ShowsAsync("1–50 of 10,000", "A new tab, on a node that has had none");
        await console.Button("Next").ClickAsync();
        await ShowsAsync("S0099", "The next page");
        await Expect(console.Row("Symbols", "Regular")).ToHaveCountAsync(50);
        await console.Page.GetByLabel("Find a symbol").FillAsync("s777");
        await ShowsAsync("S7779", "A search");
        exchange.Post("{'type':'halt','symbol':'S9999','reason':'news'}");
        await ShowsAsync("Halted for news", "A halt in a symbol that is not on the page");
        await console.Page.ReloadAsync();
        await ShowsAsync("1–50 of 10,000", "Loading the page again");
        Assert.Equal(["me", "activity"], console.RoutesAsked.Distinct());

        async Task ShowsAsync(string text, string step)
        {
            await console.Page.WaitForFunctionAsync("text => document.body.textContent.includes(text)", text);
            output.WriteLine($"{step}: {watch.ElapsedMilliseconds} ms");
            watch.Restart();
        }
    }
}
