using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Uncross.Web.Tests;

[Collection(SharedConsole.Name)]
public class ConsoleTests(Chromium chromium)
{
    private const string Acme = "{'type':'list','symbol':'ACME','previousClose':20,'tier':1}";

    [BrowserFact]
    public async Task A_trader_enters_orders_moves_the_clock_through_the_close_and_reads_why()
    {
        using var exchange = new Exchange("15:50:00").Start();
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http);
        await console.SeesAsync("No symbols are listed yet");
        exchange.Post(Acme);
        await console.Link("ACME").ClickAsync();
        await console.SeesAsync("No orders are displayed.", "Depth");

        await console.OrderAsync("Buy", "500", "20.10", "close");
        await console.OrderAsync("Sell", "300", "20.04");
        await console.OrderAsync("Sell", "700", "21.00");
        await console.SeesAsync("21.00", "Depth");
        await console.Row("Live orders", "21.00").GetByRole(AriaRole.Button).ClickAsync();
        await console.SeesAsync("Cancelled 700", "Orders");
        await console.MoveClockAsync("15:59:00");
        await console.SeesAsync("▲ Buy 500", "Coming auction");
        await console.MoveClockAsync("16:00:01");
        await console.SeesAsync("After hours");
        await console.SeesAsync("No orders are displayed.", "Depth");

        await console.Page.GetByRole(AriaRole.Slider).FocusAsync();
        await console.Page.Keyboard.PressAsync("ArrowLeft");
        await console.Page.Keyboard.PressAsync("ArrowLeft");
        await console.SeesAsync("Replayed from the journal at 15:59:59");
        await console.SeesAsync("20.04", "Depth");
        await console.Button("Live").ClickAsync();

        await console.Link("Close").ClickAsync();
        await console.SeesAsync("300 shares trade at 20.04, where 500 would buy and 300 would sell.", "Why this price");
        await Expect(console.Panel("Supply and demand").Locator(".annotation-text")).ToHaveTextAsync("300 at 20.04");

        // The range is wider than the view, so no price in view is shaded as out of it.
        Assert.Empty(await console.PlotAsync("Supply and demand", "layout.shapes"));
        await console.Link("Cluster").ClickAsync();
        await console.SeesAsync("Runs the clock");
        Assert.Empty(console.Faults);
    }

    [BrowserFact]
    public async Task It_shows_the_price_test_and_follows_the_sessions_of_Market_Close()
    {
        using var exchange = new Exchange("15:00:00") { Variables = { ["UNCROSS_RULES"] = "2026" } }.Start();
        exchange.Post("{'type':'list','symbol':'FARM','previousClose':80,'listing':'NYSE'}");
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http, "/symbol/FARM");
        await console.SeesAsync("15:15, 15:30, 15:49", "Market Close");
        var ticket = console.Panel("Order ticket");
        await ticket.GetByLabel("Type").SelectOptionAsync("market");
        await Expect(ticket.GetByLabel("First session")).ToBeHiddenAsync();
        await ticket.GetByLabel("Time in force").SelectOptionAsync("close");
        await ticket.GetByLabel("First session").SelectOptionAsync("15:30:00");
        await console.Button("Buy").ClickAsync();

        await console.Button("Start price test").ClickAsync();
        await Expect(console.Page.Locator(".price-test")).ToBeVisibleAsync();
        await console.Button("Short").First.ClickAsync();
        await console.SeesAsync("Rejected: Market Close takes no short sale", "Order ticket");
        await console.Button("Short exempt").ClickAsync();
        await Expect(ticket.GetByText("Accepted")).ToHaveCountAsync(2);

        var figures = console.Panel("Market Close").Locator("dd");
        await console.MoveClockAsync("15:20:00");
        await Expect(figures).ToHaveTextAsync(["15:15, 15:30, 15:49", "10:00", "0"]);
        await console.MoveClockAsync("15:30:00");
        await Expect(figures).ToHaveTextAsync(["15:15, 15:30, 15:49", "19:00", "100"]);
        await console.Button("Halt").ClickAsync();
        await console.ConfirmAsync("Halt trading");
        await console.Link("Market").ClickAsync();
        await Expect(console.Row("Symbols", "FARM")).ToContainTextAsync("Halted: VolatilityPrice test");
        Assert.Empty(console.Faults);
    }

    [BrowserFact]
    public async Task Names_that_look_like_markup_stay_text_and_a_phone_needs_no_sideways_scrolling()
    {
        const string Symbol = "<img src=x onerror=f()>/%+&";
        using var exchange = new Exchange().Start();
        exchange.Post($"{{'type':'list','symbol':'{Symbol}','previousClose':20}}");
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http, width: 375);
        await console.Link(Symbol).WaitForAsync();
        await console.FitsAsync();
        await console.Link(Symbol).ClickAsync();

        await console.Button("Halt").ClickAsync();
        await console.ConfirmAsync("Halt trading");
        await console.SeesAsync("quote only, until 10:05:00", "Operator");
        await console.Page.GetByLabel("Member").FillAsync("<script>f()</script>");
        await console.OrderAsync("Buy", "100", "20");
        await console.OrderAsync("Sell", "100", "20");
        await console.Panel("Operator")
            .GetByRole(AriaRole.Combobox, new() { Name = "Auction", Exact = true })
            .SelectOptionAsync("halt");
        await console.Button("Suspend").ClickAsync();
        await console.ConfirmAsync("Call it off");
        await console.SeesAsync("is called off", "Operator");
        await console.Button("Resume").ClickAsync();
        await Expect(console.Panel("Operator").GetByText("quote only, until 10:05:00")).ToHaveCountAsync(2);
        await console.Page.GetByLabel("New time").FillAsync("10:01");
        await console.Button("Reschedule").ClickAsync();
        await console.SeesAsync("is moved to 10:01:00", "Operator");
        await console.MoveClockAsync("10:01:00");
        await console.FitsAsync();
        await console.Link("Halt").ClickAsync();
        await console.SeesAsync("<script>f()</script> / web-", "Fills");
        await console.FitsAsync();

        await console.AssertCleanAsync();

        await console.Link("Operator").ClickAsync();
        await console.Button("Kill switch for <script>").ClickAsync();
        await console.ConfirmAsync("Cancel and lock out");
        await console.SeesAsync("Locked out <script>f()</script>,", "Members");
        await console.FitsAsync();
        await console.AssertCleanAsync();
        await console.Link("<script>f()</script>").ClickAsync();
        await console.SeesAsync("<script>f()</script> has 0 live orders.", "Orders");
        await console.SeesAsync(Symbol, "Positions");
        await console.FitsAsync();
        await console.AssertCleanAsync();
    }

    [BrowserFact]
    public async Task It_shows_a_lost_connection_and_an_unknown_symbol_and_recovers_from_both()
    {
        using var exchange = new Exchange().Start();
        exchange.Post(Acme);
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http, "/symbol/NOPE");
        await console.SeesAsync("is not listed");
        await console.Link("Back to the market").ClickAsync();
        await console.Link("ACME").ClickAsync();

        await console.Page.Context.SetOfflineAsync(true);
        await console.SeesAsync("Connection lost");
        exchange.Post("{'type':'order','symbol':'ACME','id':'b1','side':'buy','qty':100,'price':19.99}");
        await console.Page.Context.SetOfflineAsync(false);

        await console.SeesAsync("19.99", "Depth");
        await Expect(console.Page.GetByText("Connection lost")).ToBeHiddenAsync();
    }

    [BrowserFact]
    public async Task A_member_signs_in_and_gets_only_its_roles_controls()
    {
        using var exchange = new Exchange(members: ["{'name':'ALPHA'}", "{'name':'OPS','roles':['operator']}"]).Start();
        var others = Enumerable.Range(0, 60)
            .Select(number => $"{{'type':'list','symbol':'S{number:00}','previousClose':5}}");
        exchange.Post($"{Acme},{string.Join(',', others)}", "OPS");
        await using var console = await ConsolePage.OpenAsync(chromium, exchange.Http);
        await SignInAsync("wrong");
        await console.SeesAsync("No member has that token.");
        await SignInAsync(Exchange.TokenOf("ALPHA"));

        await console.SeesAsync("1–50 of 61");
        await console.Button("Next").ClickAsync();
        await console.SeesAsync("51–61 of 61");
        await console.Page.GetByLabel("Find a symbol").FillAsync("ac");
        await console.Link("ACME").ClickAsync();
        await console.OrderAsync("Buy", "100", "19.50");

        await Expect(console.Panel("Operator").Or(console.Link("Cluster")).Or(console.Button("Move clock")))
            .ToHaveCountAsync(0);
        Assert.Equal(
            "ALPHA", Assert.Single(exchange.Events("ACME", "accepted", "OPS")).GetProperty("member").GetString());
        using var explanation = exchange.Request("/v1/symbols/ACME/auctions/1", null, "ALPHA");
        Assert.Equal(System.Net.HttpStatusCode.Forbidden, explanation.StatusCode);

        async Task SignInAsync(string token)
        {
            await console.Page.GetByLabel("Token").FillAsync(token);
            await console.Button("Sign in").ClickAsync();
        }
    }
}
