using System.Net.ServerSentEvents;

namespace Uncross.Testing;

/// <summary>An HTTP client of one node.</summary>
public sealed class ApiClient(Uri address) : IDisposable
{
    private readonly HttpClient _http = new(
        new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) })
    {
        BaseAddress = address,
    };

    public static string Order(string symbol, string id, string side = "buy") =>
        $$"""{"type":"order","symbol":"{{symbol}}","id":"{{id}}","side":"{{side}}","qty":100,"price":20}""";

    public static string List(string symbol) => $$"""{"type":"list","symbol":"{{symbol}}","previousClose":20}""";

    /// <summary>False once the stream has ended. One that stays silent fails the test instead of hanging it.</summary>
    public static Task<bool> NextAsync(IAsyncEnumerator<SseItem<string>> stream) =>
        stream.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    public Task<Reply> SubmitAsync(string body, string? key = null) =>
        SendAsync("/v1/commands", body, key is null ? [] : [("Idempotency-Key", key)]);

    /// <summary>A POST if there is a body.</summary>
    public async Task<Reply> SendAsync(string path, string? body = null, params (string Name, string Value)[] headers)
    {
        var response = await _http.SendAsync(Request(path, body, headers));
        return new Reply(response, await response.Content.ReadAsStringAsync());
    }

    public async Task<IAsyncEnumerator<SseItem<string>>> StreamAsync(
        string path, params (string Name, string Value)[] headers)
    {
        var response = await _http.SendAsync(
            Request(path, null, [("Accept", "text/event-stream"), .. headers]),
            HttpCompletionOption.ResponseHeadersRead);
        return SseParser.Create(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync())
            .EnumerateAsync()
            .GetAsyncEnumerator();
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
