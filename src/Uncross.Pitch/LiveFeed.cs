using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Uncross.Pitch;

/// <summary>
/// The whole venue's feed, as one node sends it over TCP. A reader first gets a snapshot, and then the same sequenced
/// messages as every other. It sends only what is in the journal, and waits for no reader.
/// </summary>
public sealed partial class LiveFeed(JournalReader journal, AllSymbolsFeed symbols, ILogger log, long maxBacklog = LiveFeed.MaxBacklog)
{
    /// <summary>How many bytes a reader may fall behind, its snapshot aside.</summary>
    public const long MaxBacklog = 32 * 1024 * 1024;

    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _news = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly Channel<Connection> _joining = Channel.CreateUnbounded<Connection>();
    private readonly Dictionary<Connection, long> _allowances = [];
    private readonly SortedDictionary<Symbol, (SymbolFeed Feed, long Record)> _feeds = [];
    private long _lastSent;

    /// <summary>Readers have nothing to say, so this only waits for the end.</summary>
    public async Task ServeAsync(Connection reader, CancellationToken stopping)
    {
        _joining.Writer.TryWrite(reader);
        _news.Writer.TryWrite(true);
        await reader.Closed.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        await using var pulse = new Timer(_ => _news.Writer.TryWrite(true), null, TimeSpan.Zero, HeartbeatEvery / 4);
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await PublishAsync(stopping);
            }
            catch (JournalException error)
            {
                // A feed with a hole in it is worse than none. Readers come back for a new snapshot.
                Stopped(log, error.Message);
                await Task.Delay(HeartbeatEvery, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                return;
            }
            finally
            {
                _allowances.Keys.ToList().ForEach(reader => reader.Close());
                _allowances.Clear();
                _feeds.Clear();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The PITCH feed starts again: {Cause}")]
    private static partial void Stopped(ILogger log, string cause);

    [LoggerMessage(LogLevel.Warning, "Disconnected the PITCH reader at {Peer}, which was {Bytes} bytes behind")]
    private static partial void TooSlow(ILogger log, string peer, long bytes);

    private async Task PublishAsync(CancellationToken stopping)
    {
        var unit = new PitchUnit(Broadcast);
        using var records = symbols.Follow(() => _news.Writer.TryWrite(true));
        foreach (var stored in journal.Symbols().Where(stored => SymbolMessages.Fits(stored.Symbol)))
        {
            _feeds[stored.Symbol] = (new SymbolFeed(stored.MarketAfter(stored.Length), message => unit.Add(message)), stored.Length);
        }

        while (await _news.Reader.ReadAsync(stopping))
        {
            // A snapshot is a read like any other, and must show all that was acknowledged before its reader came.
            var joining = _joining.Reader.Count;
            if (joining > 0)
            {
                records.CatchUp();
            }

            foreach (var (symbol, record) in records.Unread(LastRead))
            {
                var feed = _feeds.GetValueOrDefault(symbol).Feed ?? new SymbolFeed(new SymbolMarket(symbol), message => unit.Add(message));
                feed.Read(record);
                _feeds[symbol] = (feed, record.Number);
            }

            unit.Flush();
            while (joining-- > 0 && _joining.Reader.TryRead(out var reader))
            {
                Welcome(reader, unit);
            }

            if (Environment.TickCount64 - _lastSent >= HeartbeatEvery.TotalMilliseconds)
            {
                Broadcast(unit.Heartbeat());
            }
        }
    }

    // A symbol that PITCH cannot name counts as read to its end.
    private long LastRead(Symbol symbol) => SymbolMessages.Fits(symbol) ? _feeds.GetValueOrDefault(symbol).Record : long.MaxValue - 1;

    private void Welcome(Connection reader, PitchUnit unit)
    {
        var snapshot = new PitchUnit(reader.Send, isSequenced: false);
        var now = _feeds.Values.Select(entry => entry.Feed.Now).DefaultIfEmpty().Max();
        foreach (var message in _feeds.Values.SelectMany(entry => entry.Feed.Snapshot()).Prepend(new PitchMessage(PitchType.UnitClear)))
        {
            snapshot.Add(new TimedMessage(now, message));
        }

        snapshot.Flush();
        reader.Send(unit.Heartbeat());
        unit.RepeatTime();
        _allowances[reader] = reader.Backlog + maxBacklog;
    }

    private void Broadcast(byte[] block)
    {
        _lastSent = Environment.TickCount64;
        foreach (var (reader, allowance) in _allowances)
        {
            if (reader.Backlog > allowance)
            {
                TooSlow(log, reader.Peer, reader.Backlog);
                reader.Abort();
                _allowances.Remove(reader);
            }
            else if (reader.Closed.IsCompleted)
            {
                _allowances.Remove(reader);
            }
            else
            {
                reader.Send(block);
            }
        }
    }
}
