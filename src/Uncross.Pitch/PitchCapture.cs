namespace Uncross.Pitch;

/// <param name="LeftOut">The symbols that PITCH cannot name.</param>
public sealed record CaptureSummary(long Messages, long Packets, IReadOnlyList<Symbol> LeftOut);

/// <summary>Writes a journal's whole feed as a packet capture, in order of time and then of symbol.</summary>
public static class PitchCapture
{
    public static CaptureSummary Write(
        IReadOnlyList<SymbolJournal> symbols, Stream output, CancellationToken stop = default)
    {
        var pcap = new PcapWriter(output);
        var now = default(Moment);
        var messages = 0L;
        var packets = 0L;
        var unit = new PitchUnit(block =>
        {
            pcap.Write(now, block);
            messages += block[PitchCodec.CountOffset];
            packets++;
        });
        foreach (var timed in Merge(symbols.Where(journal => SymbolMessages.Fits(journal.Symbol))))
        {
            stop.ThrowIfCancellationRequested();
            if (timed.At != now)
            {
                unit.Flush();
                now = timed.At;
            }

            unit.Add(timed);
        }

        unit.Add(new TimedMessage(now, new PitchMessage(PitchType.EndOfSession)));
        unit.Flush();
        var leftOut = symbols.Select(journal => journal.Symbol).Where(symbol => !SymbolMessages.Fits(symbol));
        return new CaptureSummary(messages, packets, [.. leftOut]);
    }

    private static IEnumerable<TimedMessage> Merge(IEnumerable<SymbolJournal> symbols) =>
        Timeline.Merge(symbols.Select(journal => (journal.Symbol, MessagesOf(journal))), timed => timed.At)
            .Select(next => next.Item);

    private static IEnumerable<TimedMessage> MessagesOf(SymbolJournal journal)
    {
        var messages = new List<TimedMessage>();
        var feed = new SymbolFeed(new SymbolMarket(journal.Symbol), messages.Add);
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
}
