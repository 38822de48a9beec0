using System.Runtime.ExceptionServices;

namespace Uncross.Members;

internal sealed class SessionLostException() : Exception("another node has taken it over");

/// <summary>
/// One session's sequence numbers, sent messages and notes, held by one connection. Changes wait in memory until
/// <see cref="Save"/>, so a report, its number and the journal position behind it are one write. While
/// <see cref="MustSave"/>, the session sends nothing before that write.
/// </summary>
public sealed class SessionStore
{
    /// <summary>An owner that has not written for this long has lost its node.</summary>
    internal static readonly TimeSpan Lease = TimeSpan.FromSeconds(3);

    private const string DayStartsNote = "days";
    private const int ManyRows = 200;

    // It keeps short what must be made again after a crash.
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    // A large save holds up every write behind it, so a busy session saves in smaller parts.
    private static readonly TimeSpan SaveManyEvery = TimeSpan.FromMilliseconds(200);

    private readonly SessionTables _tables;
    private readonly string _member;
    private readonly long _owner;
    private readonly List<KeyValuePair<long, string>> _unsaved = [];
    private ExceptionDispatchInfo? _failedRead;
    private SequenceNumbers _saved;
    private DateOnly _expiredOn;
    private long _expiredBelow;
    private ulong _firstOfConnection;

    // The numbers below this are stored, or would be given to the same reports again after a crash.
    private ulong _safeBelow;
    private bool _isSaveRequired;
    private long _savedAt = Environment.TickCount64;

    private SessionStore(SessionTables tables, string member, long owner, SequenceNumbers numbers)
    {
        _tables = tables;
        _member = member;
        _owner = owner;
        _saved = numbers;
        Epoch = numbers.Epoch;
        NextOut = (ulong)numbers.NextOut;
        _firstOfConnection = NextOut;
        _safeBelow = NextOut;
        NextIn = unchecked((ulong)numbers.NextIn);
        Notes = new SessionStateStore(tables, member);
    }

    public SessionStateStore Notes { get; }

    /// <summary>Counts the resets of the sequence numbers.</summary>
    public long Epoch { get; private set; }

    public ulong NextOut { get; set; }

    public ulong NextIn { get; set; }

    /// <summary>
    /// The first request that may not be in the journal. At its next logon the member is asked to resend from there.
    /// </summary>
    public ulong? FirstUnanswered { get; set; }

    /// <summary>No request below this number can be asked for again, even after a crash.</summary>
    public ulong AnsweredBelow => unchecked((ulong)_saved.NextIn);

    /// <summary>
    /// Whether nothing may be sent before a save: a number could not be found again after a crash, or the session has
    /// been silent for so long that another node may have taken it.
    /// </summary>
    public bool MustSave => _isSaveRequired || NextOut != _safeBelow || Epoch != _saved.Epoch
        || _failedRead is not null || (_tables.IsShared && SinceSaved >= Lease / 6);

    /// <summary>Whether it has taken or sent anything since it was saved.</summary>
    public bool HasUnsaved => Numbers != _saved;

    public bool IsSaveDue => SinceSaved >= (_unsaved.Count + Notes.ChangeCount < ManyRows ? SaveEvery : SaveManyEvery);

    /// <summary>Whether the last owner died without letting go.</summary>
    internal bool WasAbandoned { get; private init; }

    private TimeSpan SinceSaved => TimeSpan.FromMilliseconds(Environment.TickCount64 - Volatile.Read(ref _savedAt));

    private SequenceNumbers Numbers => new(Epoch, (long)NextOut, unchecked((long)(FirstUnanswered ?? NextIn)));

    /// <summary>
    /// Saves if a number or a message is new. Notes alone wait a little, since they can be made again.
    /// </summary>
    /// <exception cref="SessionLostException">Nothing was stored.</exception>
    public void Save()
    {
        _failedRead?.Throw();
        if (MustSave || HasUnsaved || _unsaved.Count > 0 || _expiredBelow > 0 || (IsSaveDue && Notes.HasChanges))
        {
            SaveNow();
        }
    }

    /// <exception cref="SessionLostException">Nothing was stored.</exception>
    public void SaveNow()
    {
        var began = Environment.TickCount64;
        var numbers = Numbers;
        var dropBelow = Epoch == _saved.Epoch ? _expiredBelow : long.MaxValue;
        var changes = new SessionChanges(numbers, dropBelow, _unsaved, Notes.TakeChanges());
        if (!_tables.Save(_member, _owner, changes))
        {
            throw new SessionLostException();
        }

        _saved = numbers;
        _savedAt = began;
        _safeBelow = NextOut;
        _isSaveRequired = false;
        _expiredBelow = 0;
        _unsaved.Clear();
    }

    /// <summary>For a message that the journal alone could not make again.</summary>
    public void RequireSave() => _isSaveRequired = true;

    /// <summary>
    /// Deletes the notes and messages that are no longer needed. The session must have read the journal up to that day.
    /// A message's days count from a later day on which the member was logged on, and so could have asked for it.
    /// </summary>
    public void Expire(DateOnly today)
    {
        if (today <= _expiredOn)
        {
            return;
        }

        // What this connection has already sent is of today, and the member may not have had it yet.
        var firstOfToday = _expiredOn == default ? _firstOfConnection : NextOut;
        _expiredOn = today;
        Notes.Expire(today);
        var starts = Notes.Find<List<DayStart>>(DayStartsNote)?.FindAll(start => start.Epoch == Epoch) ?? [];
        var expired = starts.FindLastIndex(start => start.Day.AddDays(SessionStateStore.DaysKept) < today);
        if (expired >= 0)
        {
            _expiredBelow = starts[expired].NextOut;
            starts.RemoveRange(0, expired + 1);
        }

        if (starts.TrueForAll(start => start.Day < today))
        {
            starts.Add(new DayStart(today, Epoch, (long)firstOfToday));
        }

        Notes.Write(DayStartsNote, starts, null);
    }

    /// <summary>Keeps a message in case the member asks for it again.</summary>
    public void AddSent(ulong number, string message) => _unsaved.Add(new((long)number, message));

    /// <summary>The kept messages from one number to another, both included.</summary>
    public IEnumerable<string> Sent(long first, long last)
    {
        try
        {
            var stored = Epoch == _saved.Epoch ? _tables.Sent(_member, first, last) : [];
            return stored.Concat(_unsaved)
                .Where(sent => sent.Key >= first && sent.Key <= last)
                .Select(sent => sent.Value);
        }
        catch (JournalException error)
        {
            // A protocol's engine may swallow this and leave the member's gap open, so the next save ends the session.
            _failedRead = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    public void Reset()
    {
        Epoch++;
        NextOut = 1;
        _firstOfConnection = 1;
        NextIn = 1;
        _unsaved.Clear();
    }

    /// <summary>Notes that the numbers from <paramref name="first"/> on could be given again after a crash.</summary>
    internal void NoteRepeatable(ulong first)
    {
        if (first == _safeBelow)
        {
            _safeBelow = NextOut;
        }
    }

    /// <summary>Null if a live connection on another node has the session.</summary>
    internal static async Task<SessionStore?> ClaimAsync(SessionTables tables, string member, CancellationToken cancel)
    {
        var first = tables.LeaseOf(member);
        var began = Environment.TickCount64;
        var seen = first;

        // An owner is alive if its count of writes moves, so the nodes' clocks need not agree.
        while (tables.IsShared && seen.IsHeld && Environment.TickCount64 - began < Lease.TotalMilliseconds)
        {
            await Task.Delay(50, cancel);
            seen = tables.LeaseOf(member);
        }

        if (seen.IsHeld && seen != first)
        {
            return null;
        }

        var owner = Random.Shared.NextInt64(1, long.MaxValue);
        return tables.Claim(member, owner, seen) is { } numbers
            ? new SessionStore(tables, member, owner, numbers) { WasAbandoned = seen.IsHeld }
            : null;
    }

    /// <summary>
    /// Until it is disposed, the other nodes see that the session is held, however long a resend or the venue takes.
    /// </summary>
    internal IDisposable? KeepLease() => _tables.IsShared ? new PeriodicThread(Lease / 4, RenewIfSilent) : null;

    internal void Release() => _tables.Release(_member, _owner);

    private void RenewIfSilent()
    {
        try
        {
            if (SinceSaved >= Lease / 4)
            {
                _tables.Renew(_member, _owner);
            }
        }
        catch (JournalException)
        {
            // The session's own next save meets the same fault.
        }
    }

    /// <summary>The session's next number when it first read of a day.</summary>
    private sealed record DayStart(DateOnly Day, long Epoch, long NextOut);
}
