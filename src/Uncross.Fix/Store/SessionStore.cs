using System.Runtime.ExceptionServices;
using QuickFix.Store;

namespace Uncross.Fix;

internal sealed class SessionLostException() : Exception("another node has taken it over");

/// <summary>
/// One member's sequence numbers, sent messages and notes, held by one connection. Changes wait in memory until <see cref="Save"/>,
/// and the session sends nothing before that. So a report, its number and the journal position behind it are one write.
/// </summary>
internal sealed class SessionStore : IMessageStore, IMessageStoreFactory
{
    /// <summary>An owner that has not written for this long has lost its node.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(3);

    private readonly SessionTables _tables;
    private readonly string _member;
    private readonly long _owner;
    private readonly SortedDictionary<long, string> _messages = [];
    private ExceptionDispatchInfo? _failedRead;
    private Sequences _saved;
    private long _savedAt = Environment.TickCount64;

    private SessionStore(SessionTables tables, string member, long owner, Sequences sequences)
    {
        (_tables, _member, _owner, _saved) = (tables, member, owner, sequences);
        (Epoch, NextSenderMsgSeqNum, NextTargetMsgSeqNum) = (sequences.Epoch, (ulong)sequences.NextOut, unchecked((ulong)sequences.NextIn));
        Notes = new Notebook(tables, member);
    }

    public Notebook Notes { get; }

    public long Epoch { get; private set; }

    /// <summary>Whether the last owner died without letting go.</summary>
    public bool WasAbandoned { get; private init; }

    public ulong NextSenderMsgSeqNum { get; set; }

    public ulong NextTargetMsgSeqNum { get; set; }

    /// <summary>A request that may not be in the journal. At its next logon the member would be asked to resend from there.</summary>
    public ulong? FirstUnanswered { get; set; }

    // A session has no schedule, so its age never matters.
    public DateTime? CreationTime => DateTime.UnixEpoch;

    /// <summary>Null if a live connection on another node has the session.</summary>
    public static async Task<SessionStore?> ClaimAsync(SessionTables tables, string member, CancellationToken cancel)
    {
        var (first, began) = (tables.HoldingOf(member), Environment.TickCount64);
        var seen = first;

        // Judged by whether the beat moves, so that the nodes' clocks need not agree.
        while (tables.IsShared && seen.Owner != 0 && Environment.TickCount64 - began < Lease.TotalMilliseconds)
        {
            await Task.Delay(50, cancel);
            seen = tables.HoldingOf(member);
        }

        var owner = Random.Shared.NextInt64(1, long.MaxValue);
        return (seen.Owner == 0 || seen == first) && tables.Claim(member, owner, seen) is { } sequences
            ? new SessionStore(tables, member, owner, sequences) { WasAbandoned = seen.Owner != 0 }
            : null;
    }

    /// <exception cref="SessionLostException">Nothing was stored.</exception>
    public void Save()
    {
        _failedRead?.Throw();
        var now = new Sequences(Epoch, (long)NextSenderMsgSeqNum, unchecked((long)(FirstUnanswered ?? NextTargetMsgSeqNum)));
        var isDue = Environment.TickCount64 - _savedAt >= Lease.TotalMilliseconds / 6 && (_tables.IsShared || Notes.HasChanges);
        if (now == _saved && _messages.Count == 0 && !isDue)
        {
            return;
        }

        if (!_tables.Save(_member, _owner, new SessionChanges(now, Epoch != _saved.Epoch, _messages, Notes.TakeChanges())))
        {
            throw new SessionLostException();
        }

        (_saved, _savedAt) = (now, Environment.TickCount64);
        _messages.Clear();
    }

    /// <summary>Until it is disposed, the other nodes see that the session is held, however long a resend or the venue takes.</summary>
    public IDisposable? KeepLease() => _tables.IsShared ? new Pulse(Lease / 4, BeatIfSilent) : null;

    public void Release() => _tables.Release(_member, _owner);

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages)
    {
        var (first, last) = (long.CreateSaturating(startSeqNum), long.CreateSaturating(endSeqNum));
        try
        {
            var stored = Epoch == _saved.Epoch ? _tables.Sent(_member, first, last) : [];
            messages.AddRange(stored.Concat(_messages).Where(sent => sent.Key >= first && sent.Key <= last).Select(sent => sent.Value));
        }
        catch (JournalException error)
        {
            // QuickFIX/n swallows whatever a resend throws, which would leave the member's gap open. The next save ends the session.
            _failedRead = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    // A resend replaces session messages with a gap fill, so they need not be kept.
    public bool Set(ulong msgSeqNum, string msg)
    {
        if (!Message.IsAdminMsgType(Message.GetMsgType(msg)))
        {
            _messages[(long)msgSeqNum] = msg;
        }

        return true;
    }

    public void IncrNextSenderMsgSeqNum() => NextSenderMsgSeqNum++;

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    public void Reset()
    {
        (Epoch, NextSenderMsgSeqNum, NextTargetMsgSeqNum) = (Epoch + 1, 1, 1);
        _messages.Clear();
    }

    public void Refresh()
    {
    }

    public void Dispose()
    {
    }

    public IMessageStore Create(QuickFix.SessionID sessionId) => this;

    private void BeatIfSilent()
    {
        try
        {
            if (Environment.TickCount64 - Volatile.Read(ref _savedAt) >= Lease.TotalMilliseconds / 4)
            {
                _tables.Beat(_member, _owner);
            }
        }
        catch (JournalException)
        {
            // The session's own next save meets the same fault.
        }
    }
}
