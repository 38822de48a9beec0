using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Uncross.Bench;

internal enum Protocol
{
    Http,
    Fix,
    Boe,
}

/// <summary>A new node on SQLite with a hundred symbols, and the senders of single orders in one protocol.</summary>
internal sealed class OrderVenue : IDisposable
{
    private const int MaxSessions = 100;

    private readonly Protocol _protocol;
    private readonly string _journal;
    private readonly string _secret = RandomNumberGenerator.GetHexString(6);
    private readonly OrderNumbers _numbers = new();
    private readonly List<SocketSender> _sessions = [];
    private readonly ServedNode _node;
    private readonly HttpSender _http;

    public OrderVenue(BenchContext bench, Protocol protocol)
    {
        _protocol = protocol;
        _journal = bench.PathOf($"{Guid.NewGuid():N}.db");
        var symbols = bench.PathOf("order-symbols.csv");
        File.WriteAllLines(symbols, ["symbol,previousClose", .. VenueWorkload.Symbols.Select(name => $"{name},100")]);
        string[] flags = ["--db", _journal, "--symbols", symbols, "--clock", ServedNode.StartOfWorkload];
        if (protocol == Protocol.Boe)
        {
            flags = [.. flags, "--boe", $"127.0.0.1:{BoePort}", "--members", WriteMembers(bench)];
        }

        _node = new ServedNode(bench, flags);
        _http = new HttpSender(_numbers, _node.HttpPort);
    }

    public string Name => _protocol.ToString().ToUpperInvariant();

    private int BoePort { get; } = FreePorts.One();

    public Task ReadyAsync() => _node.ReadyAsync();

    /// <summary>Logs a new member on.</summary>
    public async Task<SocketSender> LogOnAsync()
    {
        var member = MemberName(_sessions.Count);
        var isFix = _protocol == Protocol.Fix;
        _sessions.Add(isFix ? new FixSender(_numbers, member) : new BoeSender(_numbers, member, PasswordOf(member)));
        await _sessions[^1].LogOnAsync(isFix ? _node.FixPort : BoePort);
        return _sessions[^1];
    }

    /// <summary>A function that sends one order as a new sender, and waits until it is accepted.</summary>
    public async Task<Func<Task>> NewSenderAsync() =>
        _protocol == Protocol.Http ? _http.OrderAsync : (await LogOnAsync()).OrderAsync;

    public void CheckJournal() => _numbers.Check(_journal);

    public void Dispose()
    {
        _node.Dispose();
        _http.Dispose();
        _sessions.ForEach(session => session.Dispose());
    }

    private static string MemberName(int number) => $"M{number:000}";

    private string PasswordOf(string member) => member + _secret;

    private byte[] HashOfPassword(string member) => SHA256.HashData(Encoding.ASCII.GetBytes(PasswordOf(member)));

    // Only a members file can lift BOE's limit of 5,000 messages a second.
    private string WriteMembers(BenchContext bench)
    {
        var members = Enumerable.Range(0, MaxSessions).Select(MemberName).Select(name => new
        {
            name,
            credentials = new[] { $"sha256:{Convert.ToHexStringLower(HashOfPassword(name))}" },
            maxMessagesPerSecond = 1_000_000,
        });
        var path = bench.PathOf("members.json");
        File.WriteAllText(path, JsonSerializer.Serialize(new { members }));
        return path;
    }
}
