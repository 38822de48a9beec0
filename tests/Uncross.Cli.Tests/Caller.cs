using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json;

namespace Uncross.Cli.Tests;

internal sealed record Reply(HttpResponseMessage Response, string Body)
{
    public JsonElement Json => Response.StatusCode == HttpStatusCode.OK
        ? JsonElement.Parse(Body)
        : throw new InvalidOperationException($"{Response.StatusCode}: {Body}");

    /// <summary>Those fields of each item, such as <c>accepted b1</c>.</summary>
    public IEnumerable<string> Each(params string[] fields) =>
        Json.EnumerateArray().Select(
            item => string.Join(' ', fields.Where(field => item.TryGetProperty(field, out _)).Select(field => item.GetProperty(field))));

    public void AssertProblem(int status, string words)
    {
        Assert.Equal((status, "application/problem+json"), ((int)Response.StatusCode, Response.Content.Headers.ContentType?.MediaType));
        Assert.Contains(words, JsonElement.Parse(Body).GetProperty("detail").GetString(), StringComparison.Ordinal);
        Assert.Equal(status is 429 or 503, Response.Headers.RetryAfter is not null);
    }
}

/// <summary>An HTTP client of one node.</summary>
internal sealed class Caller(Uri address) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
    {
        BaseAddress = address,
    };

    public static string Order(string symbol, string id, string side = "buy") =>
        $$"""{"type":"order","symbol":"{{symbol}}","id":"{{id}}","side":"{{side}}","qty":100,"price":20}""";

    public static string List(string symbol) => $$"""{"type":"list","symbol":"{{symbol}}","previousClose":20}""";

    public Task<Reply> SubmitAsync(string body, string? key = null) =>
        SendAsync("/v1/commands", body, key is null ? [] : [("Idempotency-Key", key)]);

    /// <summary>A POST if there is a body.</summary>
    public async Task<Reply> SendAsync(string path, string? body = null, params (string Name, string Value)[] headers)
    {
        var response = await _http.SendAsync(Request(path, body, headers));
        return new Reply(response, await response.Content.ReadAsStringAsync());
    }

    public async Task<IAsyncEnumerator<SseItem<string>>> StreamAsync(string path, params (string Name, string Value)[] headers)
    {
        var response = await _http.SendAsync(
            Request(path, null, [("Accept", "text/event-stream"), .. headers]), HttpCompletionOption.ResponseHeadersRead);
        return SseParser.Create(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync()).EnumerateAsync().GetAsyncEnumerator();
    }

    public Task ReadyAsync() => Wait.UntilAsync("the node to be ready", async () =>
    {
        try
        {
            return (await SendAsync("/readyz")).Response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    });

    public void Dispose() => _http.Dispose();

    private static HttpRequestMessage Request(string path, string? body, (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path)
        {
            Content = body is null ? null : new StringContent(body),
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return request;
    }
}

/// <summary>A sandbox in this process, stopped at 10:00, with the sample listings.</summary>
internal sealed class Sandbox(Caller http, Cluster.Node node, Task serving, CancellationTokenSource stop) : IAsyncDisposable
{
    public Caller Http => http;

    public Cluster.Node Node => node;

    public static async Task<Sandbox> StartAsync(string db, params (string Key, string Value)[] settings)
    {
        var given = new Dictionary<string, string>
        {
            ["db"] = db,
            ["http"] = "127.0.0.1:0",
            ["symbols"] = Checkout.PathOf("samples/symbols.jsonl"),
            ["clock"] = "2017-12-01T10:00:00",
            ["speed"] = "0",
            ["log.level"] = "fatal",
            ["limits.command-timeout"] = "90s",
        };
        Array.ForEach(settings, setting => given[setting.Key] = setting.Value);
        var (ready, stop) = (new TaskCompletionSource<(Cluster.Node, Uri)>(TaskCreationOptions.RunContinuationsAsynchronously), new CancellationTokenSource());
        var serving = new Server(ServeSettings.From(NodeConfig.Read(null, _ => null, given)))
        {
            Alongside = (node, address, _) => Task.FromResult(ready.TrySetResult((node, address))),
        }.RunAsync(stop.Token);
        await await Task.WhenAny(ready.Task, serving).WaitAsync(TimeSpan.FromMinutes(2));
        var (node, address) = await ready.Task;
        return new Sandbox(new Caller(address), node, serving, stop);
    }

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await stop.CancelAsync();
        await serving;
        stop.Dispose();
    }
}
