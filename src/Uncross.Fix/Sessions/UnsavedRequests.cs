namespace Uncross.Fix;

/// <summary>
/// Lets a session take ordinary requests, and answer them, without a write of its own. After a crash the journal shows
/// which it had taken and what it may have sent, and the next connection gives those reports the same numbers.
/// </summary>
internal sealed class UnsavedRequests(SessionStore store, MemberNumbering numbering)
{
    private const string Name = "unsaved";

    private ulong _nextIn;

    /// <summary>
    /// From this number on, each message is an ordinary request that this connection was the first to get.
    /// </summary>
    public ulong FirstOrdinary { get; private set; } = ulong.MaxValue;

    /// <summary>Whether a message has come that the journal would not account for.</summary>
    public bool HasOtherCome => store.NextIn != _nextIn;

    /// <summary>Where the last connection's ordinary requests began. Null if it saved all that it did.</summary>
    public Start? OfLastConnection() =>
        store.Notes.Find<Start>(Name) is { Number: > 0 } start && start.Epoch == numbering.Epoch ? start : null;

    public void NoteOrdinary(ulong seq)
    {
        if (seq == _nextIn)
        {
            _nextIn++;
        }
    }

    /// <summary>To be called before the save that follows any other message.</summary>
    /// <param name="highestSeq">The highest number that has come, in sequence or not.</param>
    public void StartAgain(ulong highestSeq)
    {
        _nextIn = store.NextIn;
        FirstOrdinary = Math.Max(store.NextIn, highestSeq + 1);
        store.Notes.Write(Name, new Start(numbering.Epoch, FirstOrdinary), null);
    }

    /// <summary>To be called before a connection's last save.</summary>
    public void End() => store.Notes.Write(Name, new Start(numbering.Epoch, Number: 0), null);

    /// <summary>It is stored as JSON, so its names are promises.</summary>
    internal sealed record Start(long Epoch, ulong Number);
}
