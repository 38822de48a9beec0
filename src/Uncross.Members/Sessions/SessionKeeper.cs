using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>
/// Gives each session to one connection at a time, across all nodes, and cancels the orders of a session that has
/// disconnected if it has asked for that.
/// </summary>
public sealed partial class SessionKeeper(Node node, JournalDatabase database, RosterFile roster, ILogger log)
{
    /// <summary>A sandbox stores a session for any name, until it has this many.</summary>
    public const int MaxSandboxSessions = 10_000;

    /// <summary>The most sessions of a member whose entry in the members file does not list them.</summary>
    public const int MaxUnlistedSessions = 100;

    private readonly SessionTables _tables = new(database);
    private readonly DisconnectCancels _cancels = new(node.Venue, log);

    // Keeps out a second connection to this node, without a question to the database.
    private readonly ConcurrentDictionary<SessionId, Seat> _seats = [];

    // The sessions that are marked as held, though their holders have stopped writing.
    private volatile HashSet<string> _abandoned = [];

    /// <exception cref="JournalException">The database cannot be written.</exception>
    public void CreateTables() => _tables.Create();

    /// <summary>Null unless the session is new, and there are already too many.</summary>
    /// <exception cref="JournalException">The database cannot be read.</exception>
    public string? WhyNoRoomFor(VenueMember member, SessionId id)
    {
        var isListed = id.IsMain ? roster.Current.Members.Contains(member) : member.Sessions is not null;
        if (isListed || _tables.Has(id.Name))
        {
            return null;
        }

        if (roster.Current.IsSandbox)
        {
            return _tables.Count("") < MaxSandboxSessions
                ? null
                : $"This sandbox has its limit of {MaxSandboxSessions} sessions. Use one that it knows, "
                    + $"or a new journal.";
        }

        return id.IsMain || _tables.Count(SessionId.PrefixOf(member.Name)) < MaxUnlistedSessions
            ? null
            : $"This member has its limit of {MaxUnlistedSessions} sessions. Use one of those.";
    }

    /// <summary>Takes the session, and runs the work on a thread of its own.</summary>
    /// <param name="patience">How long to wait for another connection on this node to let go.</param>
    /// <param name="work">Gives true if the member was logged on.</param>
    /// <returns>False if another connection has the session.</returns>
    public async Task<bool> HoldAsync(
        MemberSession session, TimeSpan patience, Func<SessionStore, bool> work, CancellationToken stopping)
    {
        var seat = _seats.GetOrAdd(session.Id, _ => new Seat());
        if (!await seat.TakeAsync(patience, stopping))
        {
            return false;
        }

        try
        {
            if (await SessionStore.ClaimAsync(_tables, session.Id.Name, stopping) is not { } store)
            {
                return false;
            }

            await Task.Factory.StartNew(
                () => Hold(session, store, seat, work),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        catch (Exception error) when (error is JournalException or SessionLostException or VenueException)
        {
            // Only what was stored has been sent. The session stays marked as held, so its next holder cleans up.
            LogDropped(log, session.Id.Name, error.Message);
        }
        finally
        {
            seat.Leave();
        }

        return true;
    }

    /// <summary>Lets every node say where the session is, once it has been saved.</summary>
    public void NoteConnection(SessionStore store, Connection connection)
    {
        var self = node.Members().FirstOrDefault(member => member.IsSelf)?.Address;
        var place = new SessionConnection($"{self?.Host}:{self?.Port}", connection.Peer, DateTimeOffset.UtcNow);
        store.Notes.Write(SessionConnection.NoteName, place, null);
    }

    /// <summary>A session whose node dies is disconnected too, and some other node must cancel its orders.</summary>
    public async Task WatchAsync(CancellationToken stopping)
    {
        var before = new Dictionary<string, SessionLease>();
        using var timer = new PeriodicTimer(SessionStore.Lease / 2);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            try
            {
                var now = _tables.HeldLeases();
                _abandoned = [.. now.Keys.Where(name => now[name] == before.GetValueOrDefault(name))];
                before = now;
                var cancelling = _abandoned.Select(SessionId.Parse).OfType<SessionId>().Select(SettingsOf)
                    .Where(session => session.CancelOnDisconnect != DisconnectScope.None);
                await Task.WhenAll(
                    cancelling.Select(session => HoldAsync(session, TimeSpan.Zero, _ => false, stopping)));
            }
            catch (JournalException)
            {
                // The node has already logged that its database is down.
                before.Clear();
            }
        }
    }

    /// <summary>Every session that has ever logged on.</summary>
    internal IEnumerable<SessionStatus> List() =>
        from stored in _tables.All()
        let id = SessionId.Parse(stored.Name)
        where id is not null
        select new SessionStatus(id, stored.IsHeld && HasLiveHolder(id) ? stored.Connection : null);

    [LoggerMessage(LogLevel.Warning, "The session {Session} was dropped: {Cause}")]
    private static partial void LogDropped(ILogger log, string session, string cause);

    private bool HasLiveHolder(SessionId id) =>
        _seats.GetValueOrDefault(id)?.IsTaken == true || (_tables.IsShared && !_abandoned.Contains(id.Name));

    // A session that has been taken out of the members file has the default settings.
    private MemberSession SettingsOf(SessionId id) =>
        (roster.Current.Find(id.Member) ?? new VenueMember(id.Member, new HashSet<Role>())).Find(id)
        ?? new MemberSession(id);

    private void Hold(MemberSession session, SessionStore store, Seat seat, Func<SessionStore, bool> work)
    {
        using var lease = store.KeepLease();
        if (store.WasAbandoned)
        {
            seat.IsLeaving = true;
            _cancels.Cancel(session, store);
            seat.IsLeaving = false;
        }

        var wasLoggedOn = work(store);
        seat.IsLeaving = true;
        if (wasLoggedOn)
        {
            // The members file may have changed the setting since the logon.
            _cancels.Cancel(roster.Current.Find(session.Id.Member)?.Find(session.Id) ?? session, store);
        }

        store.Release();
    }
}
