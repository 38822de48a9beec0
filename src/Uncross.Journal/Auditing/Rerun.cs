using Uncross.Market;

namespace Uncross.Journal;

/// <summary>
/// Feeds one symbol's journaled inputs to today's rules, and compares their events with the journal's.
/// </summary>
internal sealed class Rerun(Symbol symbol)
{
    private readonly SymbolMarket _market = new(symbol);
    private readonly EventEncoder _events = new();

    public long Commands { get; private set; }

    public (long Seq, string Difference)? FirstDifference(Commit commit)
    {
        var nextSeq = _market.Now.Seq + 1;
        try
        {
            _events.Clear();
            Commands += InputDecoder.Play(commit.Inputs.Span, _market, _events);
            if (!_events.Written.SequenceEqual(commit.Events.Span))
            {
                return Compare(commit.Events.Span, nextSeq);
            }

            if (commit.LastSeq != _market.Now.Seq)
            {
                return (nextSeq, $"the last seq is given as {commit.LastSeq}, and is {_market.Now.Seq}");
            }

            return null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return (nextSeq, $"the inputs and events cannot be replayed: {error.Message}");
        }
    }

    public bool Agrees(Commit snapshot)
    {
        _events.Clear();
        _market.WriteSnapshot(_events);
        return _events.Written.SequenceEqual(snapshot.Events.Span);
    }

    private static string Describe(StampedEvent? stamped) =>
        stamped is null ? "nothing" : $"{stamped.Event} at {Moment.Of(stamped.Stamp)}";

    private (long, string) Compare(ReadOnlySpan<byte> journaled, long nextSeq)
    {
        var stored = new EventLog();
        var decided = new EventLog();
        EventDecoder.Read(journaled, stored);
        EventDecoder.Read(_events.Written, decided);
        var same = stored.All.Zip(decided.All).TakeWhile(pair => pair.First == pair.Second).Count();
        var seq = same == 0 ? nextSeq : stored.All[same - 1].Stamp.Seq + 1;
        var inJournal = Describe(stored.All.ElementAtOrDefault(same));
        var byRules = Describe(decided.All.ElementAtOrDefault(same));
        return (seq, $"the journal has {inJournal} where the rules give {byRules}");
    }
}
