using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static Uncross.Web.Tests.ConsoleVenue;

namespace Uncross.Web.Tests;

[Collection(SharedConsole.Name)]
public class OperatorViewTests(Chromium chromium, ConsoleVenue venue)
{
    [BrowserFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task An_operator_lists_reviews_uses_the_kill_switch_trips_a_breaker_and_reads_an_earlier_day()
    {
        const string Symbol = "<img src=x onerror=f()>O";
        venue.NextDay("10:00:00");
        await using var console = await ConsolePage.OpenAsync(chromium, venue, Operator, "/operator");
        var listing = console.Panel("List a symbol");
        await listing.GetByLabel("Symbol").FillAsync(Symbol);
        await listing.GetByLabel("Price bands").SelectOptionAsync(new SelectOptionValue { Label = "None" });
        await console.Button("List").ClickAsync();
        await console.ConfirmAsync("List it");
        await Expect(listing.GetByLabel("Previous close"))
            .ToHaveAccessibleDescriptionAsync("An equity needs previous close, or issue price for an IPO.");
        await listing.GetByLabel("Previous close").FillAsync("20");
        await console.Button("List").ClickAsync();
        await console.ConfirmAsync("List it");
        await console.SeesAsync($"Listed {Symbol}.", "List a symbol");

        venue.Order(Trader, Symbol, "b1", "buy", 300, "30");
        venue.Order(Other, Symbol, "s1", "sell", 100, "30");
        var member = console.Row("Members", Trader);
        await Expect(member).ToContainTextAsync("$3,000.00of $9,000,000.00");
        await Expect(member).ToContainTextAsync("50,000 shares");
        await Expect(member).ToContainTextAsync("DESK (cboe, orders): logged off");
        using var session = new FixClient(Other, Exchange.TokenOf(Other));
        session.LogOn(venue.Exchange.FixPort);
        await Expect(console.Row("Members", Other)).ToContainTextAsync("from 127.0.0.1");
        await console.Panel("Review a trade").GetByLabel("Symbol").FillAsync(Symbol);
        await console.Page.GetByLabel("Trade number").FillAsync("1");
        await console.Button("Review").ClickAsync();
        await console.ConfirmAsync("Review it");
        await console.SeesAsync($"Trade 1 of {Symbol} is busted.", "Review a trade");

        await console.Button($"Kill switch for {Trader}").ClickAsync();
        await console.ConfirmAsync("Cancel and lock out");
        await console.SeesAsync($"Locked out {Trader}, and cancelled 1 order.", "Members");
        Assert.Contains("lockedOut", venue.Order(Trader, Symbol, "b2", "buy", 100, "19"), StringComparison.Ordinal);
        await console.Button($"Unlock {Trader}").ClickAsync();
        await console.SeesAsync($"Unlocked {Trader}.", "Members");
        Assert.Contains("accepted", venue.Order(Trader, Symbol, "b3", "buy", 100, "19"), StringComparison.Ordinal);
        await console.Link(Trader).ClickAsync();
        await Expect(console.Row("Live orders", Symbol)).ToContainTextAsync("<b>b3");
        await Expect(console.Row("Fills today", Symbol)).ToContainTextAsync("Busted");

        await console.Link("Operator").ClickAsync();
        await console.Button("Trip breaker").ClickAsync();
        await console.ConfirmAsync("Halt the market");
        await console.SeesAsync("Tripped the level 1 breaker, and halted", "Circuit breaker");
        Assert.Equal("breaker", venue.Get(PathOf(Symbol)).GetProperty("haltReason").GetString());

        var earlier = venue.Date;
        venue.NextDay("10:00:00");
        await console.Panel("Earlier days").GetByLabel("Symbol").FillAsync(Symbol);
        await console.Button("Find its days").ClickAsync();
        await console.Link(earlier).ClickAsync();
        await console.SeesAsync($"Replayed from the journal at 20:00:00 on {earlier}");
        await Expect(console.Row("Trades", "30.00")).ToContainTextAsync("Busted");
        await Expect(console.Button("Halt")).ToBeDisabledAsync();
        await console.Page.GetByLabel("Day", new() { Exact = true }).SelectOptionAsync(venue.Date);
        await console.SeesAsync("No trades yet.", "Trades");
        await console.AssertCleanAsync(refusals: 1);
    }

    [BrowserFact]
    public async Task Suspend_asks_first_and_errors_stand_by_their_fields_without_moving_the_header()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("S");
        await using var console = await ConsolePage.OpenAsync(chromium, venue, Operator, PageOf(symbol));
        await console.Button("Suspend").ClickAsync();
        await console.ConfirmAsync("Go back");
        await console.Button("Reschedule").ClickAsync();
        await Expect(console.Page.GetByLabel("New time"))
            .ToHaveAccessibleDescriptionAsync("Enter the new time, such as 16:05:00.");
        Assert.DoesNotContain("commands", console.RoutesAsked);

        await console.Button("Suspend").ClickAsync();
        await console.ConfirmAsync("Call it off");
        await console.SeesAsync("The closing auction is called off.", "Operator");
        await console.SeesAsync("The closing auction is called off.", "Notices");

        var header = console.Page.GetByRole(AriaRole.Banner);
        var height = (await header.BoundingBoxAsync())!.Height;
        var time = console.Page.GetByLabel("Time to move the clock to");
        await time.FillAsync("09:00");
        await time.PressAsync("Enter");
        await console.ConfirmAsync("Move it");
        await Expect(header.GetByRole(AriaRole.Alert)).ToContainTextAsync("The clock goes only forward");
        Assert.Equal(height, (await header.BoundingBoxAsync())!.Height);
        await console.Page.GetByRole(AriaRole.Heading, new() { Level = 1 }).ClickAsync();
        await Expect(console.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await console.AssertCleanAsync(refusals: 1);
    }
}
