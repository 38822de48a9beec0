using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static Uncross.Web.Tests.ConsoleVenue;

namespace Uncross.Web.Tests;

[Collection(SharedConsole.Name)]
public class SymbolViewTests(Chromium chromium, ConsoleVenue venue)
{
    [BrowserFact]
    public async Task A_halt_shows_an_operator_what_would_trade_and_its_auction_can_be_tried_without_an_order()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("H", ",'tier':1");
        venue.Operate(symbol, "'type':'halt'");
        venue.Order(Other, symbol, "big", "buy", 7700, "22.60");
        venue.Order(Other, symbol, "small", "buy", 1000, "22.40");
        venue.Order(Other, symbol, "low", "sell", 1000, "22.40");
        venue.Order(Other, symbol, "high", "sell", 4300, "22.60");
        venue.MoveClock("10:06:00");

        await using var trader = await ConsolePage.OpenAsync(chromium, venue, Trader, PageOf(symbol));
        await trader.HasFigureAsync("Indicative price", "22.60");
        await trader.HasFigureAsync("Would trade at that price", "Not published");
        await Expect(trader.Page.Locator("body")).Not.ToContainTextAsync("5,300");
        await trader.AssertCleanAsync();

        await using var console = await ConsolePage.OpenAsync(chromium, venue, Operator, PageOf(symbol));
        await console.HasFigureAsync("Would trade at that price", "5,300");
        await console.HasFigureAsync("Imbalance at that price", "▲ Buy 2,400");
        await console.HasFigureAsync("Paired at the reference", "0");
        await Expect(console.Row("All orders in the auction", "22.60")).ToHaveTextAsync("7,70022.604,300");
        Assert.Equal(
            "Collars 21 22, Collars 19, Reference 20, Indicative 22.6",
            await console.PlotAsync(
                "Coming auction", "data.map(line => [line.name, ...new Set(line.y.filter(Boolean))].join(' '))"));

        venue.MoveClock("10:15:00");
        await console.Link("Halt").ClickAsync();
        await console.HasFigureAsync("Shares", "5,300");
        var buys = (await console.Panel("▲ Buys, in priority").BoundingBoxAsync())!;
        var sells = (await console.Panel("▼ Sells, in priority").BoundingBoxAsync())!;
        Assert.True(buys.Y == sells.Y && buys.X < sells.X, "The buys and the sells are not side by side.");
        Assert.Equal(
            "hvh, hvh", await console.PlotAsync("Supply and demand", "data.slice(0, 2).map(side => side.line.shape)"));
        await console.Button($"Without {Other} / <b>big").ClickAsync();
        await console.HasFigureAsync("Without it", "1,000 at 22.40");
        await console.HasFigureAsync("It moved the price", "▲ Up 0.20");
        await Expect(console.Page.Locator(".annotation-text")).ToHaveTextAsync("1,000 at 22.40");
        await console.Button("Show the real auction").ClickAsync();
        await Expect(console.Page.Locator(".annotation-text")).ToHaveTextAsync("5,300 at 22.60");
        await console.AssertCleanAsync();
    }

    [BrowserFact]
    public async Task A_trader_keeps_its_orders_sees_later_fills_and_cannot_trade_in_the_past()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("T");
        venue.Order(Trader, symbol, "elsewhere", "sell", 400, "21");
        venue.MoveClock("10:01:00");
        await using var console = await ConsolePage.OpenAsync(chromium, venue, Trader, PageOf(symbol));
        await console.OrderAsync("Buy", "500", "19.90");
        await console.OrderAsync("Buy", "200", "19.80");
        await console.Page.ReloadAsync();
        await console.SeesAsync($"{Trader} has 3 live orders.", "Orders");

        venue.Order(Other, symbol, "s1", "sell", 300, "19.90");
        await Expect(console.Row("Fills today", symbol)).ToContainTextAsync("▲ Buy19.90300");
        await Expect(console.Row("Positions", symbol)).ToContainTextAsync("3000300-$5,970.00");
        await Expect(console.Row("Live orders", "19.90")).ToContainTextAsync("19.90200300");

        await console.Page.GetByRole(AriaRole.Slider).PressAsync("ArrowLeft");
        await console.SeesAsync("Replayed from the journal at 10:00:59");
        await Expect(console.Button("Buy")).ToBeDisabledAsync();
        await Expect(console.Button("Cancel <b>elsewhere")).ToBeDisabledAsync();
        await console.Button("Return to now").ClickAsync();
        await console.Button("Cancel <b>elsewhere").ClickAsync();
        await console.SeesAsync("has 2 live orders.", "Orders");
        await console.Button("Cancel all in this symbol").ClickAsync();
        await console.ConfirmAsync("Cancel the orders");
        await console.SeesAsync($"Cancelled 2 orders in {symbol}.", "Orders");
        await console.SeesAsync("No live orders.", "Orders");

        var price = console.Page.GetByRole(AriaRole.Textbox, new() { Name = "Price" });
        await console.Button("Buy").ClickAsync();
        await Expect(price).ToHaveAccessibleDescriptionAsync("Enter a limit price, or choose the type Market.");
        await price.FillAsync("<b>");
        await Expect(console.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await console.Button("Buy").ClickAsync();
        await Expect(price).ToHaveAccessibleDescriptionAsync("'<b>' is not a number.");
        await price.FillAsync("19.001");
        await console.Button("Buy").ClickAsync();
        await Expect(price).ToHaveAccessibleDescriptionAsync(
            "Rejected: 19.001 is off the tick, which at that price is 0.01.");
        await console.AssertCleanAsync(refusals: 1);
    }
}
