using Microsoft.Extensions.Logging;

namespace Uncross.Fix;

/// <summary>FIX 4.2 order entry on one node. A member has one session, which it may take up at any node.</summary>
internal sealed class FixGateway(Venue venue, AllSymbols symbols, JournalDatabase database, Roster roster, ILogger log)
{
    private static readonly TimeSpan LogonWithin = TimeSpan.FromSeconds(10);

    // A member that reconnects at once may find its last connection still being put away.
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromSeconds(2);

    private readonly SessionTables _tables = new(database);
    private readonly DisconnectCancels _cancels = new(venue, log);
    private readonly Dictionary<string, SemaphoreSlim> _seats = roster.Members.ToDictionary(
        member => member.Name, _ => new SemaphoreSlim(1));

    /// <exception cref="JournalException">The database cannot be written.</exception>
    public void Prepare() => _tables.Create();

    public async Task ServeAsync(Connection connection, CancellationToken stopping)
    {
        await using var inbox = new Inbox(connection);
        using var timely = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timely.CancelAfter(LogonWithin);
        if (!await inbox.Messages.WaitToReadAsync(timely.Token) || !inbox.Messages.TryRead(out var first))
        {
            return;
        }

        var logon = Logon.Check(first, roster);
        if (logon.Member is not { } member)
        {
            log.LogonRefused(connection.Peer, logon.Cause);
            connection.Send(logon.Reply ?? []);
        }
        else if (!await HoldAsync(member, HandOverWithin, store => Serve(member, store, connection, inbox, first, stopping), stopping))
        {
            log.LogonRefused(connection.Peer, $"{member.Name} is already logged on");
        }
    }

    /// <summary>A member whose node dies is disconnected too, and some other node must cancel its orders.</summary>
    public async Task WatchAsync(CancellationToken stopping)
    {
        var before = new Dictionary<string, Holding>();
        var watched = roster.Members.Where(member => member.CancelOnDisconnect).ToList();
        using var timer = new PeriodicTimer(SessionStore.Lease / 2);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            try
            {
                var now = watched.ToDictionary(member => member.Name, member => _tables.HoldingOf(member.Name));
                var silent = watched.FindAll(
                    member => now[member.Name] is { Owner: not 0 } holding && holding == before.GetValueOrDefault(member.Name));
                before = now;
                await Task.WhenAll(silent.Select(member => HoldAsync(member, TimeSpan.Zero, _ => false, stopping)));
            }
            catch (JournalException)
            {
                // The node has already said that its database is down.
                before.Clear();
            }
        }
    }

    /// <param name="work">Gives true if the member was logged on.</param>
    /// <returns>False if another connection has the session.</returns>
    private async Task<bool> HoldAsync(VenueMember member, TimeSpan patience, Func<SessionStore, bool> work, CancellationToken stopping)
    {
        if (!await _seats[member.Name].WaitAsync(patience, stopping))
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
                () => Hold(member, store, work), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (Exception error) when (error is JournalException or SessionLostException or VenueException)
        {
            // Nothing that was not stored has been sent. The session stays marked as held, so its next holder finishes the job.
            log.Dropped(member.Name, error.Message);
        }
        finally
        {
            _seats[member.Name].Release();
        }

        return true;
    }

    private void Hold(VenueMember member, SessionStore store, Func<SessionStore, bool> work)
    {
        using var lease = store.KeepLease();
        if (member.CancelOnDisconnect && store.WasAbandoned)
        {
            _cancels.CancelAll(member.Name, store);
        }

        if (work(store) && member.CancelOnDisconnect)
        {
            _cancels.CancelAll(member.Name, store);
        }

        store.Release();
    }

    private bool Serve(VenueMember member, SessionStore store, Connection connection, Inbox inbox, string logon, CancellationToken stopping)
    {
        using var session = new MemberSession(venue, symbols, roster.CompId, member, store);
        if (!session.LogOn(connection, logon))
        {
            log.LogonRefused(
                connection.Peer,
                $"{member.Name}'s Logon has a sequence number that is too low, a SendingTime that is off, or a tag that is not ours");
            return false;
        }

        log.LoggedOn(member.Name, connection.Peer);
        session.Run(connection, inbox, stopping);
        log.LoggedOff(member.Name);
        return true;
    }
}
