using System.Diagnostics;

namespace Uncross.Pitch;

internal sealed class FeedLostException() : Exception("another node has taken it over");

/// <summary>
/// One node's time as the publisher of every unit. Each round turns new records into blocks, stores them with the place
/// in the journal that they reach, and only then sends them.
/// </summary>
internal sealed class Publication(
    MemberServices members, FeedTables tables, long owner, FeedLines lines, Action<string> capped)
{
    private const int MessagesInRound = 20_000;

    private static readonly TimeSpan HeartbeatAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MappingsEvery = TimeSpan.FromMinutes(5);

    // Null stands for a symbol that the feed cannot name.
    private readonly Dictionary<Symbol, SymbolFeed?> _feeds = [];
    private readonly SortedDictionary<byte, SequencedUnit> _units = [];
    private readonly Dictionary<byte, long> _sentAt = [];
    private readonly List<(byte Unit, TimedMessage Message)> _messages = [];
    private readonly List<FeedBlock> _blocks = [];
    private readonly List<PitchMessage> _mappings = [];
    private readonly Dictionary<Symbol, long> _unsavedCursors = [];
    private readonly Dictionary<Symbol, long> _cursors = [];
    private long _mappedAt = Stopwatch.GetTimestamp();

    private Venue Venue => members.Venue;

    /// <summary>Sends each unit's Unit Clear and its book, from where the last publisher left off.</summary>
    public void Start()
    {
        var now = Venue.FreshClockAsync(CancellationToken.None).GetAwaiter().GetResult().Now;
        var listings = Venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();

        // A feed that has not run today tells of nothing that came before it.
        var hasRunToday = members.Units.InUse(listings).Any(unit => tables.PlaceOf(unit)?.At.Date >= now.Date);
        var stored = hasRunToday ? tables.Cursors() : null;
        foreach (var unit in members.Units.InUse(listings))
        {
            UnitNumbered(unit, now);
        }

        foreach (var journal in Venue.Journal.Symbols())
        {
            var published = Math.Min(journal.Length, stored?.GetValueOrDefault(journal.Symbol) ?? long.MaxValue);
            if (published > 0 && listings.Contains(journal.Symbol))
            {
                Open(journal.Symbol, journal.MarketAfter(published), now.Date);
                MoveCursor(journal.Symbol, published);
            }
        }

        Publish();
    }

    public long LastRead(Symbol symbol) => _cursors.GetValueOrDefault(symbol);

    public void Read(Symbol symbol, JournalRecord record)
    {
        if (!_feeds.ContainsKey(symbol))
        {
            // A symbol that has crashed while it was being listed is none of the venue's, until it is listed again.
            var listings = Venue.Listings.Contains(symbol)
                ? Venue.Listings
                : Venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();
            if (!listings.Contains(symbol))
            {
                return;
            }

            Open(symbol, new SymbolMarket(symbol), ((Moment)record.Commit.To).Date);
        }

        foreach (var missed in Venue.Journal.Records(Streams.Of(symbol), LastRead(symbol) + 1, record.Number - 1))
        {
            _feeds[symbol]?.Read(missed);
        }

        _feeds[symbol]?.Read(record);
        MoveCursor(symbol, record.Number);
        if (_messages.Count >= MessagesInRound)
        {
            Publish();
        }
    }

    /// <exception cref="FeedLostException">Nothing was sent.</exception>
    public void Publish()
    {
        // The sort is stable, so each symbol's messages keep their order.
        foreach (var (unit, message) in _messages.OrderBy(next => next.Message.At))
        {
            UnitNumbered(unit, message.At).Add(message);
        }

        _messages.Clear();
        foreach (var unit in _units.Values)
        {
            unit.Flush();
        }

        if (_blocks.Count > 0)
        {
            SaveAndSend();
        }
    }

    public void KeepAlive()
    {
        foreach (var (number, unit) in _units)
        {
            if (Stopwatch.GetElapsedTime(_sentAt[number]) >= HeartbeatAfter)
            {
                _sentAt[number] = Stopwatch.GetTimestamp();
                lines.Live.Send(unit.Heartbeat());
            }
        }

        lines.KeepResendsAlive(_units.Keys);
        if (Stopwatch.GetElapsedTime(_mappedAt) >= MappingsEvery)
        {
            _mappedAt = Stopwatch.GetTimestamp();
            SendMappings(SeriesMessages.Mappings(Venue.Listings, Venue.ClockOrRealTime().Date));
        }
    }

    private void MoveCursor(Symbol symbol, long record)
    {
        _cursors[symbol] = record;
        _unsavedCursors[symbol] = record;
    }

    private SequencedUnit UnitNumbered(byte number, Moment now)
    {
        if (!_units.TryGetValue(number, out var unit))
        {
            var place = tables.PlaceOf(number) is { } stored && stored.At.Date >= now.Date
                ? stored
                : new UnitPlace(Moment.StartOf(now.Date), 0);
            unit = new SequencedUnit(number, members.Units, place, _blocks.Add);
            _units.Add(number, unit);
            _sentAt.Add(number, Stopwatch.GetTimestamp());
        }

        return unit;
    }

    private void Open(Symbol symbol, SymbolMarket market, DateOnly today)
    {
        var listing = Venue.Listings.Find(symbol)!;
        var place = Venue.Listings.PlaceOf(symbol)!.Value;
        var unit = members.Units.UnitOf(symbol, listing);
        if (listing.Expiry < today || SequencedMessages.Of(Venue.Journal, symbol, listing, place) is not { } messages)
        {
            _feeds[symbol] = null;
            return;
        }

        var feed = new SymbolFeed(market, message => _messages.Add((unit, message)), messages) { Capped = capped };
        _feeds[symbol] = feed;
        _messages.AddRange(feed.Snapshot().Select(message => (unit, new TimedMessage(feed.Now, message))));
        if (listing.Kind == SecurityKind.Option)
        {
            _mappings.Add(SeriesMessages.MappingOf(symbol, listing, place)!.Value);
        }
    }

    private void SaveAndSend()
    {
        if (!tables.Save(owner, _blocks, _unsavedCursors))
        {
            throw new FeedLostException();
        }

        SendMappings(_mappings);
        foreach (var block in _blocks)
        {
            lines.Live.Send(block.Bytes);
            _sentAt[block.Unit] = Stopwatch.GetTimestamp();
        }

        _mappings.Clear();
        _blocks.Clear();
        _unsavedCursors.Clear();
    }

    private void SendMappings(List<PitchMessage> mappings)
    {
        var blocks = new PitchUnit(lines.Live.Send, members.Units.OptionsUnit, first: 0);
        mappings.ForEach(mapping => blocks.Pack(mapping));
        blocks.Flush();
    }
}
