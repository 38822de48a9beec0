using System.Net;
using System.Text.Json;

namespace Uncross.Testing;

/// <summary>A real <c>uncross serve</c> on free loopback ports, which it names in its ready file.</summary>
public sealed class Served : IDisposable
{
    private readonly Running _process;

    private Served(Running process, JsonElement addresses)
    {
        _process = process;
        Addresses = addresses;
        Http = new ApiClient(new Uri($"http://{addresses.GetProperty("http")}"));
    }

    public JsonElement Addresses { get; }

    public ApiClient Http { get; }

    public int FixPort => IPEndPoint.Parse(Addresses.GetProperty("fix").GetString()!).Port;

    public static async Task<Served> StartAsync(Scratch scratch, params string[] flags)
    {
        var ready = scratch.PathOf($"{Guid.NewGuid():N}.ready");
        var process = new Running(
            scratch.Folder,
            ["serve", "--http", "127.0.0.1:0", "--fix", "127.0.0.1:0", "--ready-file", ready, .. flags]);
        try
        {
            await Wait.UntilAsync("the ready file", () => process.HasExited || File.Exists(ready));
            Assert.False(process.HasExited, process.HasExited ? (await process.EndAsync()).Errors : "");
            return new Served(process, JsonElement.Parse(await File.ReadAllTextAsync(ready)));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public async Task<JsonElement> MoveAsync(object time) =>
        (await Http.SendAsync("/v1/clock", $$"""{"time":"{{time}}"}""")).Json;

    /// <summary>The symbol's events, as JSON Lines.</summary>
    public async Task<string> EventsAsync(string symbol, string query = "")
    {
        var reply = await Http.SendAsync($"/v1/symbols/{symbol}/events?{query}");
        Assert.True(reply.Response.IsSuccessStatusCode, reply.Body);
        return reply.Body;
    }

    public Task<ProcessOutcome> TerminateAsync() => _process.TerminateAsync();

    /// <summary><c>kill -9</c>.</summary>
    public void Dispose()
    {
        Http.Dispose();
        _process.Dispose();
    }
}
