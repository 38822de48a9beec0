using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Uncross.Web.Tests;

public class ConsoleTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Acme = "{'type':'list','symbol':'ACME','previousClose':20,'tier':1}";

    [BrowserFact]
    public async Task A_trader_enters_orders_moves_the_clock_through_the_close_and_reads_why()
    {
        using var exchange = new Exchange("15:50:00").Start();
        await using var desk = await Desk.OpenAsync(chromium, exchange.Http);
        await desk.SeesAsync("No symbols are listed yet");
        exchange.Post(Acme);
        await desk.Link("ACME").ClickAsync();
        await desk.SeesAsync("No orders are displayed.", "Depth");

        await desk.OrderAsync("Buy", "500", "20.10", "close");
        await desk.OrderAsync("Sell", "300", "20.04");
        await desk.OrderAsync("Sell", "700", "21.00");
        await desk.SeesAsync("21.00", "Depth");
        await desk.Button("Cancel web").First.ClickAsync();
        await desk.SeesAsync("Cancelled 700", "Order ticket");
        await desk.MoveClockAsync("15:59:00");
        await desk.SeesAsync("▲ Buy 500", "Coming auction");
        await desk.MoveClockAsync("16:00:01");
        await desk.SeesAsync("After hours");
        await desk.SeesAsync("No orders are displayed.", "Depth");

        await desk.Page.GetByRole(AriaRole.Slider).FocusAsync();
        await desk.Page.Keyboard.PressAsync("ArrowLeft");
        await desk.Page.Keyboard.PressAsync("ArrowLeft");
        await desk.SeesAsync("Replayed from the journal at 15:59:59");
        await desk.SeesAsync("20.04", "Depth");
        await desk.Button("Live").ClickAsync();

        await desk.Link("Close").ClickAsync();
        await desk.SeesAsync("300 shares trade at 20.04, where 500 would buy and 300 would sell.", "Why this price");
        await Expect(desk.Panel("Supply and demand").Locator(".annotation-text")).ToHaveTextAsync("300 at 20.04");
        await desk.Link("Cluster").ClickAsync();
        await desk.SeesAsync("Runs the clock");
        Assert.Empty(desk.Faults);
    }

    [BrowserFact]
    public async Task Names_that_look_like_markup_stay_text_and_a_phone_needs_no_sideways_scrolling()
    {
        const string Symbol = "<img src=x onerror=f()>/%+&";
        using var exchange = new Exchange().Start();
        exchange.Post($"{{'type':'list','symbol':'{Symbol}','previousClose':20}}");
        await using var desk = await Desk.OpenAsync(chromium, exchange.Http, width: 375);
        await desk.Link(Symbol).WaitForAsync();
        await FitsAsync();
        await desk.Link(Symbol).ClickAsync();

        await desk.Button("Halt").ClickAsync();
        await desk.SeesAsync("quote only, until 10:05:00", "Operator");
        await desk.Page.GetByLabel("Member").FillAsync("<script>f()</script>");
        await desk.OrderAsync("Buy", "100", "20");
        await desk.OrderAsync("Sell", "100", "20");
        await desk.Panel("Operator").GetByRole(AriaRole.Combobox, new() { Name = "Auction", Exact = true }).SelectOptionAsync("halt");
        await desk.Button("Suspend").ClickAsync();
        await desk.SeesAsync("is called off", "Operator");
        await desk.Button("Resume").ClickAsync();
        await Expect(desk.Panel("Operator").GetByText("quote only, until 10:05:00")).ToHaveCountAsync(2);
        await desk.Page.GetByLabel("New time").FillAsync("10:01");
        await desk.Button("Reschedule").ClickAsync();
        await desk.SeesAsync("is moved to 10:01:00", "Operator");
        await desk.MoveClockAsync("10:01:00");
        await FitsAsync();
        await desk.Link("Halt").ClickAsync();
        await desk.SeesAsync("<script>f()</script> / web-", "Fills");
        await FitsAsync();

        await Expect(desk.Page.Locator("main img, main script")).ToHaveCountAsync(0);
        Assert.Empty(desk.Faults);

        Task FitsAsync() => desk.Page.WaitForFunctionAsync("document.documentElement.scrollWidth <= innerWidth");
    }

    [BrowserFact]
    public async Task It_shows_a_lost_connection_and_an_unknown_symbol_and_recovers_from_both()
    {
        using var exchange = new Exchange().Start();
        exchange.Post(Acme);
        await using var desk = await Desk.OpenAsync(chromium, exchange.Http, "/symbol/NOPE");
        await desk.SeesAsync("is not listed");
        await desk.Link("Back to the market").ClickAsync();
        await desk.Link("ACME").ClickAsync();

        await desk.Page.Context.SetOfflineAsync(true);
        await desk.SeesAsync("Connection lost");
        exchange.Post("{'type':'order','symbol':'ACME','id':'b1','side':'buy','qty':100,'price':19.99}");
        await desk.Page.Context.SetOfflineAsync(false);

        await desk.SeesAsync("19.99", "Depth");
        await Expect(desk.Page.GetByText("Connection lost")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task A_member_signs_in_and_gets_only_its_roles_controls()
    {
        using var exchange = new Exchange(members: ["{'name':'ALPHA'}", "{'name':'OPS','roles':['operator']}"]).Start();
        var others = Enumerable.Range(0, 60).Select(number => $"{{'type':'list','symbol':'S{number:00}','previousClose':5}}");
        exchange.Post($"{Acme},{string.Join(',', others)}", "OPS");
        await using var desk = await Desk.OpenAsync(chromium, exchange.Http);
        await SignInAsync("wrong");
        await desk.SeesAsync("No member has that token.");
        await SignInAsync(Exchange.TokenOf("ALPHA"));

        await desk.SeesAsync("1–50 of 61");
        await desk.Button("Next").ClickAsync();
        await desk.SeesAsync("51–61 of 61");
        await desk.Page.GetByLabel("Find a symbol").FillAsync("ac");
        await desk.Link("ACME").ClickAsync();
        await desk.OrderAsync("Buy", "100", "19.50");

        await Expect(desk.Panel("Operator").Or(desk.Link("Cluster")).Or(desk.Button("Move clock"))).ToHaveCountAsync(0);
        Assert.Equal("ALPHA", Assert.Single(exchange.Events("ACME", "accepted", "OPS")).GetProperty("member").GetString());
        using var explanation = exchange.Request("/v1/symbols/ACME/auctions/1", null, "ALPHA");
        Assert.Equal(System.Net.HttpStatusCode.Forbidden, explanation.StatusCode);

        async Task SignInAsync(string token)
        {
            await desk.Page.GetByLabel("Token").FillAsync(token);
            await desk.Button("Sign in").ClickAsync();
        }
    }
}
