using Microsoft.Extensions.Logging;

namespace Uncross.Fix;

/// <summary>FIX 4.2 on one node. A member may take up each of its sessions at any node.</summary>
public sealed class FixGateway(MemberServices members, ILogger log)
{
    private static readonly TimeSpan LogonWithin = TimeSpan.FromSeconds(10);

    // A member that reconnects at once may find its last connection still closing.
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromSeconds(2);

    public async Task ServeAsync(Connection connection, CancellationToken stopping)
    {
        await using var inbox = new Inbox(connection);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(LogonWithin);
        if (!await inbox.Messages.WaitToReadAsync(deadline.Token) || !inbox.Messages.TryRead(out var first))
        {
            return;
        }

        var logon = CheckRoom(Logon.Check(first, members.Roster, connection.PeerAddress));
        if (logon.Admission is not { } admission)
        {
            log.LogonRefused(connection.Peer, logon.Cause);
            connection.Send(logon.Reply ?? []);
            return;
        }

        var name = admission.Id.Name;
        if (!await members.Sessions.HoldAsync(admission.Session, HandOverWithin, Serve, stopping))
        {
            log.LogonRefused(connection.Peer, $"{name} is already logged on");
        }

        bool Serve(SessionStore store)
        {
            using var session = new FixSession(members, logon.CompId, admission, store);
            members.Sessions.NoteConnection(store, connection);
            if (!session.LogOn(connection, first))
            {
                log.LogonRefused(
                    connection.Peer,
                    $"{name}'s Logon has a sequence number that is too low, a SendingTime that is off, "
                    + "or a tag that is not ours");
                return false;
            }

            log.LoggedOn(name, connection.Peer);
            session.Run(connection, inbox, stopping);
            log.LoggedOff(name);
            return true;
        }
    }

    private Logon CheckRoom(Logon logon)
    {
        try
        {
            return logon.Admission is { } admission
                && members.Sessions.WhyNoRoomFor(admission.Member, admission.Id) is { } objection
                ? Logon.Refusal(logon.CompId, admission.Id.Member, objection)
                : logon;
        }
        catch (JournalException error)
        {
            return new Logon(null, error.Message);
        }
    }
}
