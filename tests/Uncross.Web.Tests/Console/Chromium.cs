using Microsoft.Playwright;

namespace Uncross.Web.Tests;

/// <summary>One real Chromium for all the tests. <c>scripts/test</c> finds or installs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? _playwright;

    public static string? Path =>
        Environment.GetEnvironmentVariable("UNCROSS_TEST_CHROMIUM") is { Length: > 0 } path ? path : null;

    public IBrowser Browser { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        if (Path is not null)
        {
            Assertions.SetDefaultExpectTimeout(90_000);
            _playwright = await Playwright.CreateAsync();
            Browser = await _playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = Path, Args = ["--disable-quic"] });
        }
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

/// <summary>Skipped where there is no browser, which CI counts as a failure.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Path is null ? "Needs Chromium: run scripts/test." : null;
}
