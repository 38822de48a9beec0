using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Xunit;

namespace ClosingSample;

/// <summary>
/// A throwaway Uncross with a crowd, on free ports, for a whole class of tests. The variable <c>UNCROSS</c> names the
/// program if the PATH lacks it.
/// </summary>
public sealed class Venue : IAsyncLifetime, IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private Process? _process;

    public IPEndPoint Fix { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        var ready = Path.Combine(_folder.FullName, "ready.json");
        string[] arguments =
        [
            "serve", "--scratch", "--ready-file", ready, "--http", "127.0.0.1:0", "--fix", "127.0.0.1:0",
            "--symbols", "symbols.jsonl", "--crowd", "7", "--crowd-settings", "crowd.json",
            "--clock", "2017-12-01T15:00:00", "--speed", "0",
        ];

        // .NET can only kill a process, and a killed venue cannot remove its journal. So that goes in this folder too.
        _process = Process.Start(
            new ProcessStartInfo(Environment.GetEnvironmentVariable("UNCROSS") ?? "uncross", arguments)
            {
                Environment = { ["TMPDIR"] = _folder.FullName },
            })!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        while (!File.Exists(ready))
        {
            Assert.False(_process.HasExited, "The venue did not start. Its log has the cause.");
            await Task.Delay(50, patience.Token);
        }

        var addresses = JsonElement.Parse(await File.ReadAllTextAsync(ready));
        _http.BaseAddress = new Uri($"http://{addresses.GetProperty("http")}/v1/");
        Fix = IPEndPoint.Parse($"{addresses.GetProperty("fix")}");
    }

    public Task ResetAsync() => PostAsync("reset", new { });

    /// <summary>Returns once the crowd has traded up to that time.</summary>
    public Task MoveClockAsync(string time) => PostAsync("clock", new { time });

    public async Task<decimal> OfficialCloseAsync(string symbol) =>
        (await _http.GetFromJsonAsync<JsonElement>($"symbols/{symbol}")).GetProperty("officialClose").GetDecimal();

    public async Task DisposeAsync()
    {
        _process?.Kill(entireProcessTree: true);
        await (_process?.WaitForExitAsync() ?? Task.CompletedTask);
        _folder.Delete(recursive: true);
    }

    public void Dispose()
    {
        _process?.Dispose();
        _http.Dispose();
    }

    private async Task PostAsync(string route, object body)
    {
        using var answer = await _http.PostAsJsonAsync(route, body);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync());
    }
}
