namespace Uncross.Fix;

/// <summary>
/// The messages that came after a gap, each kept until its turn. QuickFIX/n's own queue takes only messages that it
/// finds valid, so it overlooks a gap before any other.
/// </summary>
internal sealed class HeldMessages(SessionStore store)
{
    // Null stands for a message that has been dealt with, and has only its number left to use up.
    private readonly SortedDictionary<ulong, RawMessage?> _held = [];
    private readonly HashSet<ulong> _released = [];
    private ulong _askedThrough;
    private bool _mustAsk;

    public int Count => _held.Count;

    /// <summary>Whether the last number to be used up had waited here.</summary>
    public bool WasLastHeld { get; private set; }

    /// <param name="message">Null if it has been dealt with.</param>
    public void Hold(ulong seq, RawMessage? message)
    {
        _held.TryAdd(seq, message);
        if (store.NextIn > _askedThrough)
        {
            _askedThrough = seq;
            _mustAsk = true;
        }
    }

    /// <summary>True once for each gap.</summary>
    public bool TakeNeedToAsk()
    {
        var mustAsk = _mustAsk;
        _mustAsk = false;
        return mustAsk;
    }

    /// <summary>The message whose turn has come, if it is here.</summary>
    public RawMessage? Due()
    {
        while (_held.Count > 0 && _held.Keys.First() is var seq && seq <= store.NextIn)
        {
            if (seq == store.NextIn)
            {
                if (_held[seq] is { } message)
                {
                    return message;
                }

                store.NextIn++;
                WasLastHeld = true;
            }

            _held.Remove(seq);
        }

        return null;
    }

    /// <summary>Notes that a message, held or not, is being dealt with.</summary>
    public void Release(ulong seq, RawMessage message)
    {
        WasLastHeld = _held.Remove(seq);
        if (WasLastHeld)
        {
            _released.Add(seq);
        }
        else if (!message.IsPossDup)
        {
            _released.Clear();
        }
    }

    /// <summary>Whether it is the resent copy of a message that waited here, and has had its answer.</summary>
    public bool IsCopy(ulong seq, RawMessage message) =>
        message.IsPossDup && !message.IsGapFill && _released.Remove(seq);
}
