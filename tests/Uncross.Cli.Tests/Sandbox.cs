namespace Uncross.Cli.Tests;

/// <summary>A sandbox in this process, stopped at 10:00, with the sample listings.</summary>
internal sealed class Sandbox(ApiClient http, Cluster.Node node, Task serving, CancellationTokenSource stop)
    : IAsyncDisposable
{
    public ApiClient Http => http;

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
        var ready = new TaskCompletionSource<(Cluster.Node, Uri)>(TaskCreationOptions.RunContinuationsAsynchronously);
        var stop = new CancellationTokenSource();
        var serving = new Server(ServeSettings.From(NodeConfig.Read(null, _ => null, given)))
        {
            WhileServing = (node, address, _) => Task.FromResult(ready.TrySetResult((node, address))),
        }.RunAsync(stop.Token);
        await await Task.WhenAny(ready.Task, serving).WaitAsync(TimeSpan.FromMinutes(2));
        var (node, address) = await ready.Task;
        return new Sandbox(new ApiClient(address), node, serving, stop);
    }

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await stop.CancelAsync();
        await serving;
        stop.Dispose();
    }
}
