using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>
/// Gives each member's session to one connection at a time, across all nodes, and cancels the orders of a member that
/// has disconnected if it has asked for that.
/// </summary>
/// <param name="dropped">Told the member and the cause when a fault ends a session.</param>
public sealed class SessionKeeper(
    Venue venue, JournalDatabase database, Roster roster, ILogger log, Action<string, string> dropped)
{
    /// <summary>A sandbox stores a session for any name, until it has this many.</summary>
    public const int MaxSandboxSessions = 10_000;

    private readonly SessionTables _tables = new(database);
    private readonly DisconnectCancels _cancels = new(venue, log);

    // Keeps out a second connection to this node, without a question to the database.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _seats = [];

    /// <exception cref="JournalException">The database cannot be written.</exception>
    public void CreateTables() => _tables.Create();

    /// <summary>False for a name that is new to a sandbox with <see cref="MaxSandboxSessions"/>.</summary>
    /// <exception cref="JournalException">The database cannot be read.</exception>
    public bool HasRoomFor(VenueMember member) =>
        roster.Members.Contains(member) || _tables.Has(member.Name) || _tables.Count() < MaxSandboxSessions;

    /// <summary>Takes the member's session, and runs the work on a thread of its own.</summary>
    /// <param name="patience">How long to wait for another connection on this node to let go.</param>
    /// <param name="work">Gives true if the member was logged on.</param>
    /// <returns>False if another connection has the session.</returns>
    public async Task<bool> HoldAsync(
        VenueMember member, TimeSpan patience, Func<SessionStore, bool> work, CancellationToken stopping)
    {
        var seat = _seats.GetOrAdd(member.Name, _ => new SemaphoreSlim(1));
        if (!await seat.WaitAsync(patience, stopping))
        {
            return false;
        }

        try
        {
            if (await SessionStore.ClaimAsync(_tables, member.Name, stopping) is not { } store)
            {
                return false;
            }

            await Task.Factory.StartNew(
                () => Hold(member, store, work),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        catch (Exception error) when (error is JournalException or SessionLostException or VenueException)
        {
            // Only what was stored has been sent. The session stays marked as held, so its next holder cleans up.
            dropped(member.Name, error.Message);
        }
        finally
        {
            seat.Release();
        }

        return true;
    }

    /// <summary>A member whose node dies is disconnected too, and some other node must cancel its orders.</summary>
    public async Task WatchAsync(CancellationToken stopping)
    {
        var watched = roster.Members.Where(member => member.CancelOnDisconnect).ToList();
        var before = new Dictionary<string, SessionLease>();
        using var timer = new PeriodicTimer(SessionStore.Lease / 2);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            try
            {
                var now = watched.ToDictionary(member => member.Name, member => _tables.LeaseOf(member.Name));
                var silent = watched.FindAll(
                    member => now[member.Name].IsHeld && now[member.Name] == before.GetValueOrDefault(member.Name));
                before = now;
                await Task.WhenAll(silent.Select(member => HoldAsync(member, TimeSpan.Zero, _ => false, stopping)));
            }
            catch (JournalException)
            {
                // The node has already logged that its database is down.
                before.Clear();
            }
        }
    }

    private void Hold(VenueMember member, SessionStore store, Func<SessionStore, bool> work)
    {
        using var lease = store.KeepLease();
        if (member.CancelOnDisconnect && store.WasAbandoned)
        {
            _cancels.CancelAll(member.Name, store);
        }

        var wasLoggedOn = work(store);
        if (member.CancelOnDisconnect && wasLoggedOn)
        {
            _cancels.CancelAll(member.Name, store);
        }

        store.Release();
    }
}
