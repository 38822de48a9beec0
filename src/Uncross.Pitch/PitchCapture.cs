namespace Uncross.Pitch;

/// <param name="LeftOut">The symbols that PITCH cannot name.</param>
/// <param name="Capped">A sentence for each of the first few figures that were too large for their fields.</param>
public sealed record CaptureSummary(
    long Messages, long Packets, IReadOnlyList<Symbol> LeftOut, IReadOnlyList<string> Capped);

/// <summary>Writes a journal's whole feed as a packet capture, in order of time and then of symbol.</summary>
public sealed class PitchCapture
{
    private const int MaxCappedKept = 20;

    private readonly PcapWriter _pcap;
    private readonly List<string> _capped = [];
    private Moment _now;
    private long _messages;
    private long _packets;

    private PitchCapture(Stream output) => _pcap = new PcapWriter(output);

    /// <summary>The messages of the TCP feed.</summary>
    public static CaptureSummary Write(IReadOnlyList<SymbolJournal> symbols, Stream output)
    {
        var capture = new PitchCapture(output);
        var unit = new PitchUnit(capture.Write);
        var named = symbols.Where(journal => SymbolMessages.Fits(journal.Symbol))
            .ToDictionary(journal => journal, journal => new SymbolMessages(journal.Symbol));
        capture.Play(named, (_, timed) => unit.Add(timed), unit.Flush);
        unit.Add(new TimedMessage(capture._now, new PitchMessage(PitchType.EndOfSession)));
        unit.Flush();
        return capture.Summary(symbols.Except(named.Keys));
    }

    /// <summary>The datagrams of the sequenced feed, with a port for each unit.</summary>
    public static CaptureSummary WriteSequenced(JournalReader journal, MatchingUnits matchingUnits, Stream output)
    {
        var capture = new PitchCapture(output);
        var symbols = journal.Symbols();
        var listed = ClockState.Read(journal).Listed.Index().ToDictionary(
            entry => new Symbol(entry.Item.Symbol),
            entry => (Place: entry.Index, ((ListSymbol)Inputs.Decode(entry.Item.Listing)[0]).Listing));
        var named = new Dictionary<SymbolJournal, SymbolMessages>();
        foreach (var stored in symbols.Where(stored => listed.ContainsKey(stored.Symbol)))
        {
            var (place, listing) = listed[stored.Symbol];
            if (SequencedMessages.Of(journal, stored.Symbol, listing, place) is { } messages)
            {
                named.Add(stored, messages);
            }
        }

        var units = new SortedDictionary<byte, SequencedUnit>();
        var mappedOn = new Dictionary<Symbol, DateOnly>();
        capture.Play(named, Add, () => units.Values.ToList().ForEach(unit => unit.Flush()));
        units.Values.ToList().ForEach(unit => unit.EndSession());
        return capture.Summary(symbols.Except(named.Keys));

        void Add(Symbol symbol, TimedMessage timed)
        {
            var (place, listing) = listed[symbol];
            var number = matchingUnits.UnitOf(symbol, listing);
            if (!units.TryGetValue(number, out var unit))
            {
                var start = new UnitPlace(Moment.StartOf(timed.At.Date), 0);
                unit = new SequencedUnit(number, matchingUnits, start, block => capture.Write(block.Bytes));
                units.Add(number, unit);
            }

            if (listing.Kind == SecurityKind.Option && mappedOn.GetValueOrDefault(symbol) != timed.At.Date)
            {
                mappedOn[symbol] = timed.At.Date;
                capture.Write(
                    PitchCodec.Write(
                        new PitchBlock(number, 0, [SeriesMessages.MappingOf(symbol, listing, place)!.Value])));
            }

            unit.Add(timed);
        }
    }

    /// <param name="flush">Ends the blocks of one instant.</param>
    private void Play(Dictionary<SymbolJournal, SymbolMessages> symbols, Action<Symbol, TimedMessage> add, Action flush)
    {
        var streams = symbols.Select(pair => (pair.Key.Symbol, MessagesOf(pair.Key, pair.Value)));
        foreach (var (symbol, timed) in Timeline.Merge(streams, timed => timed.At))
        {
            if (timed.At != _now)
            {
                flush();
                _now = timed.At;
            }

            add(symbol, timed);
        }
    }

    private void Write(byte[] block)
    {
        _pcap.Write(_now, block);
        _messages += block[PitchCodec.CountOffset];
        _packets++;
    }

    private CaptureSummary Summary(IEnumerable<SymbolJournal> leftOut) =>
        new(_messages, _packets, [.. leftOut.Select(journal => journal.Symbol)], _capped);

    private IEnumerable<TimedMessage> MessagesOf(SymbolJournal journal, SymbolMessages maker)
    {
        var messages = new List<TimedMessage>();
        var feed = new SymbolFeed(new SymbolMarket(journal.Symbol), messages.Add, maker) { Capped = NoteCapped };
        foreach (var record in journal.Records())
        {
            feed.Read(record);
            foreach (var message in messages)
            {
                yield return message;
            }

            messages.Clear();
        }
    }

    private void NoteCapped(string text)
    {
        if (_capped.Count < MaxCappedKept)
        {
            _capped.Add(text);
        }
    }
}
