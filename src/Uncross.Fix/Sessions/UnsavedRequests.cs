namespace Uncross.Fix;

/// <summary>
/// Lets a session take ordinary requests, and answer them, without a write of its own. After a crash the journal shows
/// which it had taken and what it may have sent, and the next connection gives those reports the same numbers.
/// </summary>
internal sealed class UnsavedRequests(SessionStore store, MemberNumbering numbering)
{
    private const string Name = "unsaved";

    private ulong _nextIn;
    private HashSet<ulong>? _answeredAgain;

    /// <summary>
    /// From this number on, each message is an ordinary request that this connection was the first to get.
    /// </summary>
    public ulong FirstOrdinary { get; private set; } = ulong.MaxValue;

    /// <summary>Whether the reports now being made are ones that the last connection may have sent.</summary>
    public bool IsRedoing => _answeredAgain is not null;

    /// <summary>Takes the session to where its last connection had got, if that ended without a save.</summary>
    public void Redo(SessionReports reports)
    {
        if (store.Notes.Find<Start>(Name) is not { Number: > 0 } start || start.Epoch != numbering.Epoch)
        {
            return;
        }

        _answeredAgain = [];
        reports.ReadInOrderOfRequests(start.Epoch, start.Number);
        while (_answeredAgain.Contains(store.NextIn))
        {
            store.NextIn++;
        }

        _answeredAgain = null;
        numbering.NoteExpected();
        End();
    }

    /// <summary>For a request that is answered though it is not open, as one from before a crash is.</summary>
    public void NoteAnsweredAgain(Origin origin)
    {
        if (origin.Epoch == numbering.Epoch)
        {
            _answeredAgain?.Add(origin.Number);
        }
    }

    public void NoteOrdinary(ulong seq)
    {
        if (seq == _nextIn)
        {
            _nextIn++;
        }
    }

    /// <summary>Requires a save if a message has come that the journal would not account for.</summary>
    /// <param name="highestSeq">The highest number that has come, in sequence or not.</param>
    public void StartAgainAfterOthers(ulong highestSeq)
    {
        if (store.NextIn == _nextIn)
        {
            return;
        }

        _nextIn = store.NextIn;
        FirstOrdinary = Math.Max(store.NextIn, highestSeq + 1);
        store.Notes.Write(Name, new Start(numbering.Epoch, FirstOrdinary), null);
        store.RequireSave();
    }

    /// <summary>To be called before a connection's last save.</summary>
    public void End() => store.Notes.Write(Name, new Start(numbering.Epoch, Number: 0), null);

    /// <summary>It is stored as JSON, so its names are promises.</summary>
    internal sealed record Start(long Epoch, ulong Number);
}
