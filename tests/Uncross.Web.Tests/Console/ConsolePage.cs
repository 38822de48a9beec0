using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Uncross.Web.Tests;

/// <summary>A console open on a venue, which notes every error and every request to another host.</summary>
internal sealed class ConsolePage(IPage page, Uri venue) : IAsyncDisposable
{
    private const string Markup = "img, script, b, i, u";

    public IPage Page => page;

    public List<string> Faults { get; } = [];

    /// <summary>The paths under <c>/v1/</c> that the page has asked for, in order.</summary>
    public ConcurrentQueue<string> RoutesAsked { get; } = [];

    public static async Task<ConsolePage> OpenAsync(
        Chromium chromium, Uri venue, string view = "/", int width = 1400, string? member = null)
    {
        var console = new ConsolePage(
            await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 700 } }), venue);
        console.Watch();
        if (member is not null)
        {
            await console.Page.AddInitScriptAsync($"sessionStorage.setItem('token', '{Exchange.TokenOf(member)}')");
        }

        await console.Page.GotoAsync($"{venue}#{view}");
        return console;
    }

    public static Task<ConsolePage> OpenAsync(
        Chromium chromium, ConsoleVenue venue, string member, string view = "/", int width = 1400) =>
        OpenAsync(chromium, venue.Exchange.Http, view, width, member);

    public ILocator Row(string table, string text) => page
        .GetByRole(AriaRole.Group, new() { Name = table, Exact = true })
        .Locator("tbody tr", new() { HasText = text });

    public ILocator Panel(string name) => page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task SeesAsync(string text, string? panel = null) =>
        Assertions.Expect(panel is null ? page.Locator("body") : Panel(panel))
            .ToContainTextAsync(text, new() { UseInnerText = true });

    public Task HasFigureAsync(string name, string value) =>
        Assertions.Expect(page.Locator($"dt:text-is('{name}') + dd")).ToHaveTextAsync(value);

    /// <summary>A list that a script takes from a panel's chart, joined by commas.</summary>
    public Task<string> PlotAsync(string panel, string list) =>
        Panel(panel).Locator(".js-plotly-plot").EvaluateAsync<string>($"plot => plot.{list}.join(', ')");

    public async Task ConfirmAsync(string answer)
    {
        var dialog = page.GetByRole(AriaRole.Dialog);
        await Assertions.Expect(dialog.Locator(Markup)).ToHaveCountAsync(0);
        await dialog.GetByRole(AriaRole.Button, new() { Name = answer }).ClickAsync();
        await Assertions.Expect(page.Locator("dialog")).ToHaveCountAsync(0);
    }

    public Task FitsAsync() => page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");

    /// <summary>No name became markup, and the only errors were those of requests that the test had refused.</summary>
    public async Task AssertCleanAsync(int refusals = 0)
    {
        await Assertions.Expect(page.Locator("main, #who, #latest").Locator(Markup)).ToHaveCountAsync(0);
        Assert.All(Faults, fault => Assert.Contains("responded with a status of 4", fault, StringComparison.Ordinal));
        Assert.Equal(refusals, Faults.Count);
    }

    public async Task OrderAsync(string side, string qty, string price, string tif = "day")
    {
        var ticket = Panel("Order ticket");
        var before = await ticket.GetByText("Accepted").CountAsync();
        await ticket.GetByLabel("Shares").FillAsync(qty);
        await ticket.GetByRole(AriaRole.Textbox, new() { Name = "Price" }).FillAsync(price);
        await ticket.GetByLabel("Time in force").SelectOptionAsync(tif);
        await Button(side).ClickAsync();
        await Assertions.Expect(ticket.GetByText("Accepted")).ToHaveCountAsync(before + 1);
    }

    public async Task MoveClockAsync(string time)
    {
        await page.GetByLabel("Time to move the clock to").FillAsync(time);
        await page.Keyboard.PressAsync("Enter");
        await ConfirmAsync("Move it");
        await Assertions.Expect(page.Locator("time")).ToHaveTextAsync(time);
    }

    public async ValueTask DisposeAsync() => await page.CloseAsync();

    private void Watch()
    {
        page.SetDefaultTimeout(90_000);
        page.Console += (_, message) => Faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.PageError += (_, error) => Faults.Add(error);
        page.Request += (_, request) =>
            Faults.AddRange(request.Url.StartsWith(venue.AbsoluteUri, StringComparison.Ordinal) ? [] : [request.Url]);
        page.Request += (_, request) =>
        {
            if (new Uri(request.Url).AbsolutePath.Split("/v1/") is [_, var route])
            {
                RoutesAsked.Enqueue(route);
            }
        };
    }
}
