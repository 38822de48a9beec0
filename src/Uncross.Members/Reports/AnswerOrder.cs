namespace Uncross.Members;

/// <summary>A session's requests that have gone to their symbols and have no answer yet.</summary>
public interface IOpenRequests
{
    /// <summary>The lowest number among them.</summary>
    ulong? Oldest { get; }

    /// <summary>The lowest number whose answer would be made again after a crash.</summary>
    ulong FirstRepeatable { get; }

    /// <summary>Whether it is of a request in the session's present numbering.</summary>
    bool IsOwn(Origin origin);
}

/// <summary>
/// Puts the records that answer a session's requests in the order of those requests. After a crash that order can be
/// found again from the journal alone, so their reports need no write before they are sent.
/// </summary>
internal sealed class AnswerOrder(IOpenRequests open, TimeProvider time)
{
    // A symbol that is slow or moving must not hold up the answers of the others for longer.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly PriorityQueue<(Symbol Symbol, JournalRecord Record), ulong> _early = new();
    private long _waitsSince;
    private ulong? _waitsFor;

    public bool IsWaiting => _early.Count > 0;

    private bool IsOutOfPatience
    {
        get
        {
            if (_waitsFor != open.Oldest)
            {
                _waitsFor = open.Oldest;
                _waitsSince = time.GetTimestamp();
            }

            return time.GetElapsedTime(_waitsSince) >= Patience;
        }
    }

    /// <summary>Whether the record starts with the answer to the oldest open request.</summary>
    public bool IsInTurn(JournalRecord record) => FirstRequestIn(record) is { } first && first == open.Oldest;

    /// <summary>Holds the record back if the answer to an earlier request is still to come.</summary>
    public bool TryHold(Symbol symbol, JournalRecord record)
    {
        if (FirstRequestIn(record) is not { } first || first <= open.Oldest || open.Oldest is null || IsOutOfPatience)
        {
            return false;
        }

        _early.Enqueue((symbol, record), first);
        return true;
    }

    /// <summary>Whether it holds an earlier record of that symbol, which must be read first.</summary>
    public bool HoldsEarlier(Symbol symbol, JournalRecord record) =>
        IsWaiting && !IsInTurn(record) && _early.UnorderedItems.Any(held => held.Element.Symbol == symbol);

    /// <summary>The next record that has been held back, if its turn has come or it has waited long enough.</summary>
    public (Symbol Symbol, JournalRecord Record)? TakeDue() =>
        _early.TryPeek(out _, out var first) && (open.Oldest is null || first <= open.Oldest || IsOutOfPatience)
            ? _early.Dequeue()
            : null;

    public (Symbol Symbol, JournalRecord Record)? TakeAny() => IsWaiting ? _early.Dequeue() : null;

    /// <summary>Null if it answers none of the session's requests, or starts with one that is not repeatable.</summary>
    private ulong? FirstRequestIn(JournalRecord record)
    {
        var receipts = record.Commit.Receipts;
        for (var i = 0; i < receipts.Count; i++)
        {
            if (receipts[i].Origin is { Number: > 0 } origin && open.IsOwn(origin))
            {
                return origin.Number >= open.FirstRepeatable ? origin.Number : null;
            }
        }

        return null;
    }
}
