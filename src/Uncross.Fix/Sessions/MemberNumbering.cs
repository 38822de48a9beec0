namespace Uncross.Fix;

/// <summary>
/// The member's own run of sequence numbers. It outlasts a reset at the venue if the member goes on counting, and then
/// the member resends, when asked, what the venue has already answered.
/// </summary>
internal sealed class MemberNumbering
{
    private const string Name = "numbering";

    private readonly SessionStore _store;
    private ulong _expectedBeforeLogon;
    private Run _run;

    public MemberNumbering(SessionStore store)
    {
        _store = store;
        _expectedBeforeLogon = store.NextIn;
        _run = store.Notes.Find<Run>(Name) is { } run && run.LastEpoch == store.Epoch ? run : NewRun();
    }

    /// <summary>The session's epoch when the member last counted from 1.</summary>
    public long Epoch => _run.FirstEpoch;

    /// <summary>Each of the member's messages below this number was answered before a reset.</summary>
    public ulong AnsweredBelow => _run.AnsweredBelow;

    /// <summary>Whether this connection's Logon has reset the numbers.</summary>
    public bool WasReset { get; private set; }

    /// <summary>To be called if the number that the session expects has changed before its Logon.</summary>
    public void NoteExpected() => _expectedBeforeLogon = _store.NextIn;

    /// <summary>To be called once the Logon has made its reset, if any.</summary>
    public void NoteLogon(ulong? seq)
    {
        if (_store.Epoch == _run.LastEpoch)
        {
            return;
        }

        WasReset = true;
        var answeredBelow = Math.Max(_run.AnsweredBelow, _expectedBeforeLogon);
        var countsOn = seq > 1 && seq >= answeredBelow;
        _run = countsOn ? new Run(_run.FirstEpoch, _store.Epoch, answeredBelow) : NewRun();
        _store.Notes.Write(Name, _run, null);
    }

    private Run NewRun() => new(_store.Epoch, _store.Epoch, 0);

    private sealed record Run(long FirstEpoch, long LastEpoch, ulong AnsweredBelow);
}
