using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Uncross.Pitch;

/// <summary>
/// The whole venue's feed, as one node sends it over TCP. A reader first gets a snapshot, and then the same sequenced
/// messages as every other. It sends only what is in the journal, and waits for no reader.
/// </summary>
public sealed partial class LiveFeed(
    JournalReader journal, AllSymbolsFeed symbols, ILogger log, long maxBacklog = LiveFeed.MaxBacklog)
{
    /// <summary>How many bytes a reader may fall behind, its snapshot aside.</summary>
    public const long MaxBacklog = 32 * 1024 * 1024;

    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Channel<Connection> _joining = Channel.CreateUnbounded<Connection>();
    private readonly Dictionary<Connection, long> _backlogLimits = [];
    private readonly SortedDictionary<Symbol, (SymbolFeed Feed, long Record)> _feeds = [];
    private long _lastSent;

    /// <summary>Readers send nothing, so this only adds the reader and waits for its connection to close.</summary>
    public async Task ServeAsync(Connection reader, CancellationToken stopping)
    {
        _joining.Writer.TryWrite(reader);
        _wakeUps.Writer.TryWrite(true);
        await reader.Closed.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        await using var ticker = new Timer(
            _ => _wakeUps.Writer.TryWrite(true), null, TimeSpan.Zero, HeartbeatEvery / 4);
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await PublishAsync(stopping);
            }
            catch (JournalException error)
            {
                // A feed with a hole in it is worse than none. Readers come back for a new snapshot.
                LogRestart(log, error.Message);
                await Task.Delay(HeartbeatEvery, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            finally
            {
                _backlogLimits.Keys.ToList().ForEach(reader => reader.Close());
                _backlogLimits.Clear();
                _feeds.Clear();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The PITCH feed starts again: {Cause}")]
    private static partial void LogRestart(ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Disconnected the PITCH reader at {Peer}, which was {Bytes} bytes behind")]
    private static partial void LogTooSlow(ILogger log, string peer, long bytes);

    [LoggerMessage(LogLevel.Warning, "{Text:l}")]
    internal static partial void LogCapped(ILogger log, string text);

    private async Task PublishAsync(CancellationToken stopping)
    {
        var unit = new PitchUnit(Broadcast);
        using var records = symbols.Follow(() => _wakeUps.Writer.TryWrite(true));
        foreach (var stored in journal.Symbols().Where(stored => SymbolMessages.Fits(stored.Symbol)))
        {
            _feeds[stored.Symbol] = (FeedFrom(stored.MarketAfter(stored.Length)), stored.Length);
        }

        while (await _wakeUps.Reader.ReadAsync(stopping))
        {
            // A snapshot is a read like any other, and must show all that was acknowledged before its reader came.
            var joining = _joining.Reader.Count;
            if (joining > 0)
            {
                records.CatchUp();
            }

            foreach (var (symbol, record) in records.Unread(LastRead))
            {
                var feed = _feeds.GetValueOrDefault(symbol).Feed ?? FeedFrom(new SymbolMarket(symbol));
                feed.Read(record);
                _feeds[symbol] = (feed, record.Number);
            }

            unit.Flush();
            for (var i = 0; i < joining && _joining.Reader.TryRead(out var reader); i++)
            {
                SendSnapshot(reader, unit);
            }

            if (Environment.TickCount64 - _lastSent >= HeartbeatEvery.TotalMilliseconds)
            {
                Broadcast(unit.Heartbeat());
            }
        }

        SymbolFeed FeedFrom(SymbolMarket market) =>
            new(market, message => unit.Add(message)) { Capped = text => LogCapped(log, text) };
    }

    // A symbol that PITCH cannot name counts as read to its end.
    private long LastRead(Symbol symbol) =>
        SymbolMessages.Fits(symbol) ? _feeds.GetValueOrDefault(symbol).Record : long.MaxValue - 1;

    private void SendSnapshot(Connection reader, PitchUnit unit)
    {
        var snapshot = new PitchUnit(reader.Send, first: 0);
        var now = _feeds.Values.Select(entry => entry.Feed.Now).DefaultIfEmpty().Max();
        snapshot.Add(new TimedMessage(now, new PitchMessage(PitchType.UnitClear)));
        foreach (var message in _feeds.Values.SelectMany(entry => entry.Feed.Snapshot()))
        {
            snapshot.Add(new TimedMessage(now, message));
        }

        snapshot.Flush();
        reader.Send(unit.Heartbeat());
        unit.RepeatTime();
        _backlogLimits[reader] = reader.Backlog + maxBacklog;
    }

    private void Broadcast(byte[] block)
    {
        _lastSent = Environment.TickCount64;
        foreach (var (reader, limit) in _backlogLimits)
        {
            if (reader.Backlog > limit)
            {
                LogTooSlow(log, reader.Peer, reader.Backlog);
                reader.Abort();
                _backlogLimits.Remove(reader);
            }
            else if (reader.Closed.IsCompleted)
            {
                _backlogLimits.Remove(reader);
            }
            else
            {
                reader.Send(block);
            }
        }
    }
}
