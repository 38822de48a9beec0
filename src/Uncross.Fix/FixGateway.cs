using Microsoft.Extensions.Logging;

namespace Uncross.Fix;

/// <summary>FIX 4.2 order entry on one node. A member has one session, which it may take up at any node.</summary>
public sealed class FixGateway(
    Venue venue, AllSymbolsFeed symbols, JournalDatabase database, Roster roster, ILogger log)
{
    private static readonly TimeSpan LogonWithin = TimeSpan.FromSeconds(10);

    // A member that reconnects at once may find its last connection still closing.
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromSeconds(2);

    private readonly SessionKeeper _sessions = new(venue, database, roster, log, log.Dropped);

    /// <exception cref="JournalException">The database cannot be written.</exception>
    public void Prepare() => _sessions.CreateTables();

    /// <summary>Cancels the orders of members whose nodes have died, until it is stopped.</summary>
    public Task WatchAsync(CancellationToken stopping) => _sessions.WatchAsync(stopping);

    public async Task ServeAsync(Connection connection, CancellationToken stopping)
    {
        await using var inbox = new Inbox(connection);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(LogonWithin);
        if (!await inbox.Messages.WaitToReadAsync(deadline.Token) || !inbox.Messages.TryRead(out var first))
        {
            return;
        }

        var logon = Admit(Logon.Check(first, roster));
        if (logon.Member is not { } member)
        {
            log.LogonRefused(connection.Peer, logon.Cause);
            connection.Send(logon.Reply ?? []);
            return;
        }

        if (!await _sessions.HoldAsync(member, HandOverWithin, Serve, stopping))
        {
            log.LogonRefused(connection.Peer, $"{member.Name} is already logged on");
        }

        bool Serve(SessionStore store)
        {
            using var session = new FixSession(venue, symbols, roster.CompId, member, store);
            if (!session.LogOn(connection, first))
            {
                log.LogonRefused(
                    connection.Peer,
                    $"{member.Name}'s Logon has a sequence number that is too low, a SendingTime that is off, "
                    + "or a tag that is not ours");
                return false;
            }

            log.LoggedOn(member.Name, connection.Peer);
            session.Run(connection, inbox, stopping);
            log.LoggedOff(member.Name);
            return true;
        }
    }

    private Logon Admit(Logon logon)
    {
        try
        {
            if (logon.Member is not { } member || _sessions.HasRoomFor(member))
            {
                return logon;
            }

            var objection = $"This sandbox has its limit of {SessionKeeper.MaxSandboxSessions} sessions. "
                + "Use a SenderCompID that it knows, or a new journal.";
            return Logon.Refusal(roster, member, objection);
        }
        catch (JournalException error)
        {
            return new Logon(null, error.Message);
        }
    }
}
