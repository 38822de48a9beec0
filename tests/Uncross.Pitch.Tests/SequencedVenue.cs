namespace Uncross.Pitch.Tests;

/// <summary>A node with two units of equities and one of options, whose datagrams all come to one port.</summary>
public sealed class SequencedVenue : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();

    internal DatagramPort Live { get; } = new();

    internal DatagramPort Resent { get; } = new();

    internal Served Node { get; private set; } = null!;

    /// <summary>What was sent as the symbols were listed and two bids were entered in ACME.</summary>
    internal List<Sent> Opening { get; private set; } = [];

    public async Task InitializeAsync()
    {
        await File.WriteAllTextAsync(_scratch.PathOf("node.ini"), "units = A,M");
        Node = await Served.StartAsync(
            _scratch, "--scratch", "--config", "node.ini", "--clock", "2017-12-01T10:00:00", "--speed", "0",
            "--boe",
            "127.0.0.1:0",
            "--feed",
            Live.Address,
            "--feed-resend",
            Resent.Address,
            "--gap-proxy",
            "127.0.0.1:0",
            "--spin", "127.0.0.1:0,127.0.0.1:0,127.0.0.1:0");
        await PostAsync(
            ApiClient.List("ACME"),
            ApiClient.List("ZINC"),
            "{'type':'list','symbol':'ZINC180119C00020000','kind':'option','underlying':'ZINC'}");
        await PostAsync(ApiClient.Order("ACME", "a"), ApiClient.Order("ACME", "b"));
        Opening = [.. Live.Until(message => message.Type == 0x22), .. Live.Until(message => message.Type == 0x22)];
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Node.Dispose();
        Live.Dispose();
        Resent.Dispose();
        _scratch.Dispose();
    }

    internal string AddressOf(string port) => Node.Addresses.GetProperty(port).GetString()!;

    internal ServiceClient LogIn(string port, string user)
    {
        var client = new ServiceClient(AddressOf(port));
        Assert.Equal("A", client.LogIn(user));
        return client;
    }

    internal async Task PostAsync(params string[] commands)
    {
        var reply = await Node.Http.SubmitAsync($"[{string.Join(',', commands).Replace('\'', '"')}]");
        Assert.DoesNotContain("rejected", reply.Body, StringComparison.Ordinal);
        Assert.True(reply.Response.IsSuccessStatusCode, reply.Body);
    }
}
