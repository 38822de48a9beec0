using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Uncross.Cluster;
using Uncross.Journal;
using Uncross.Members;
using Uncross.Pitch;

namespace Uncross.Pitch.Tests;

public class LiveFeedTests
{
    private const string Orders = """
        {'type':'order','symbol':'ACME','id':'a','side':'buy','qty':300,'price':19.99},
        {'type':'order','symbol':'ACME','id':'b','side':'buy','qty':900,'price':19.99,'display':200},
        {'type':'order','symbol':'ACME','id':'c','side':'sell','qty':50,'price':19.99}
        """;

    [Fact]
    public void Early_and_late_readers_have_the_same_book_and_sequence_also_after_a_restart()
    {
        using var exchange = new Exchange().Start();
        using var early = new Subscriber(exchange.PitchPort);
        early.ReadUntil(() => early.Next > 0);
        exchange.Post(
            "{'type':'list','symbol':'ACME','previousClose':20},"
            + "{'type':'list','symbol':'MUCH.TOO.LONG','previousClose':20},"
                + Orders);
        early.ReadUntil(() => early.Reader.Volume("ACME") == 50);

        using var late = new Subscriber(exchange.PitchPort);
        late.ReadUntil(() => late.Next > 0);
        exchange.Post("{'type':'halt','symbol':'ACME'}");
        early.ReadUntil(() => early.Reader.Statuses["ACME"] == 'Q');
        late.ReadUntil(() => late.Reader.Statuses["ACME"] == 'Q');
        exchange.Kill();
        using var afterwards = new Subscriber(exchange.Start().PitchPort);
        afterwards.ReadUntil(() => afterwards.Next > 0);

        Assert.All(
            [early, late, afterwards],
            subscriber => Assert.Equal([250, 200], subscriber.Reader.Queue("ACME", Price.Of(19.99m))));
        Assert.Equal(["ACME Q"], afterwards.Reader.Statuses.Select(status => $"{status.Key} {status.Value}"));
    }

    [Fact]
    public async Task A_reader_that_falls_behind_is_disconnected_and_the_others_go_on()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        var clock = ClockPlan.Simulated(new Moment(new DateOnly(2017, 12, 1), TimeOfDay.At(10, 0)), 0);
        await using var node = await Node.StartAsync(
            new NodeSettings(VenueRules.Default, clock), database, NullLoggerFactory.Instance);
        await Wait.UntilAsync("the node to be ready", () => node.WhyNotReady is null);

        await FloodAsync(node.Venue);
    }

    private static async Task FloodAsync(Venue venue)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(120));
        var feed = new LiveFeed(
            venue.Journal, new AllSymbolsFeed(venue, stop.Token), NullLogger.Instance, maxBacklog: 512 * 1024);
        await using var listener = new Listener(new IPEndPoint(IPAddress.Loopback, 0), null, NullLogger.Instance);
        var ended = 0;
        listener.Start(async (reader, stopping) =>
        {
            await feed.ServeAsync(reader, stopping);
            Interlocked.Increment(ref ended);
        });
        var running = feed.RunAsync(stop.Token);
        using var asleep = new Subscriber(listener.Address.Port, bufferBytes: 4096);
        using var awake = new Subscriber(listener.Address.Port);
        awake.ReadUntil(() => awake.Next > 0);
        var symbol = new Symbol("EXPANDED");
        await venue.SubmitAsync(
            [new(symbol, new ListSymbol(new Listing { PreviousClose = Price.Of(20) }))], null, stop.Token);

        for (var volume = 2500; Volatile.Read(ref ended) == 0; volume += 2500)
        {
            var pairs = Enumerable.Range(0, 5000)
                .Select(
                    n => new EnterOrder(new("M", $"{n}"), new OrderTerms((Side)(n % 2), 1) { Limit = Price.Of(20) }));
            await venue.SubmitAsync([.. pairs.Select(order => new AddressedCommand(symbol, order))], null, stop.Token);
            awake.ReadUntil(() => awake.Reader.Volume(symbol.Name) == volume);
        }

        var end = Assert.ThrowsAny<IOException>(() => asleep.ReadUntil(() => false));
        Assert.False(
            end.InnerException is SocketException { SocketErrorCode: SocketError.TimedOut }, "It was left connected.");
        await stop.CancelAsync();
        await running;
    }

    private sealed class Subscriber : IDisposable
    {
        private readonly TcpClient _socket = new() { ReceiveTimeout = 60_000 };

        public Subscriber(int port, int? bufferBytes = null)
        {
            _socket.ReceiveBufferSize = bufferBytes ?? 1024 * 1024;
            _socket.Connect(IPAddress.Loopback, port);
        }

        public FeedReader Reader { get; } = new();

        /// <summary>The sequence number expected, or 0 until the snapshot is over.</summary>
        public uint Next { get; private set; }

        public void ReadUntil(Func<bool> condition)
        {
            var deadline = DateTime.UtcNow.AddSeconds(90);
            while (!condition())
            {
                Assert.True(DateTime.UtcNow < deadline, "Only heartbeats came.");
                var bytes = new byte[2];
                _socket.GetStream().ReadExactly(bytes);
                Array.Resize(ref bytes, BitConverter.ToUInt16(bytes));
                _socket.GetStream().ReadExactly(bytes.AsSpan(2));
                var block = PitchCodec.Read(bytes);
                Assert.True(Next == 0 || block.Sequence == Next, $"Expected {Next}, got {block.Sequence}.");
                Next = block.Sequence == 0 ? 0 : block.Sequence + (uint)block.Messages.Count;
                block.Messages.ToList().ForEach(Reader.Read);
            }
        }

        public void Dispose() => _socket.Dispose();
    }
}
