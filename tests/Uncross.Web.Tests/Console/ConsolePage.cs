using Microsoft.Playwright;

namespace Uncross.Web.Tests;

/// <summary>A console open on a venue, which notes every error and every request to another host.</summary>
internal sealed class ConsolePage(IPage page, Uri venue) : IAsyncDisposable
{
    public IPage Page => page;

    public List<string> Faults { get; } = [];

    public static async Task<ConsolePage> OpenAsync(Chromium chromium, Uri venue, string view = "/", int width = 1400)
    {
        var console = new ConsolePage(
            await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 } }), venue);
        console.Watch();
        await console.Page.GotoAsync($"{venue}#{view}");
        return console;
    }

    public ILocator Panel(string name) => page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task SeesAsync(string text, string? panel = null) =>
        Assertions.Expect(panel is null ? page.Locator("body") : Panel(panel))
            .ToContainTextAsync(text, new() { UseInnerText = true });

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
    }
}
