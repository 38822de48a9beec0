using Microsoft.Extensions.Logging;

namespace Uncross.Boe;

/// <summary>Cboe's Binary Order Entry, version 2, on one node. A session may log in at any node.</summary>
public sealed partial class BoeGateway(MemberServices members, ILogger log)
{
    private const int MaxLoginLength = 8192;

    private static readonly TimeSpan LoginWithin = TimeSpan.FromSeconds(5);

    // A member that reconnects at once may find its last connection still closing.
    private static readonly TimeSpan HandOverWithin = TimeSpan.FromSeconds(2);

    public async Task ServeAsync(Connection connection, CancellationToken stopping)
    {
        var arrived = new SemaphoreSlim(0);
        var news = new Doorbell();
        var isLoggingIn = true;
        await using var inbox = new Inbox(connection, () =>
        {
            news.Ring();
            if (Volatile.Read(ref isLoggingIn))
            {
                arrived.Release();
            }
        });
        var first = await FirstMessageAsync(inbox, arrived, stopping);
        Volatile.Write(ref isLoggingIn, false);
        if (first is null || Frame.TypeOf(first) != MessageType.LoginRequest)
        {
            const string Text = "The first message must be a Login Request.";
            LogRefused(log, connection.Peer, Text);
            connection.Send(LoginMessages.Write(new Logout(LogoutReason.Violation, Text, 0, [])));
            return;
        }

        try
        {
            await ServeAsync(first, connection, inbox, news, stopping);
        }
        catch (LoginRefusedException refusal)
        {
            Refuse(connection, refusal);
        }
    }

    /// <summary>
    /// Null if the connection ends, is silent for too long, or starts with bytes that are no message.
    /// </summary>
    private static async Task<byte[]?> FirstMessageAsync(Inbox inbox, SemaphoreSlim arrived, CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(LoginWithin);
        while (!deadline.IsCancellationRequested && !inbox.HasEnded && !inbox.IsGarbled)
        {
            await arrived.WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (inbox.Next() is { IsEmpty: false } message)
            {
                return message.ToArray();
            }
        }

        return null;
    }

    [LoggerMessage(LogLevel.Information, "{Session} logged in over BOE from {Peer}")]
    private static partial void LogLoggedIn(ILogger log, string session, string peer);

    [LoggerMessage(LogLevel.Information, "{Session} has ended")]
    private static partial void LogEnded(ILogger log, string session);

    [LoggerMessage(LogLevel.Warning, "Refused a BOE login from {Peer}: {Cause}")]
    private static partial void LogRefused(ILogger log, string peer, string cause);

    private async Task ServeAsync(
        byte[] first, Connection connection, Inbox inbox, Doorbell news, CancellationToken stopping)
    {
        var request = (first.Length <= MaxLoginLength ? LoginMessages.ReadRequest(first) : null)
            ?? throw new LoginRefusedException(LoginStatus.Malformed, "The Login Request has the wrong length.");
        var groups = new LoginGroups(request.Groups);
        var admission = Admit(request, connection);
        if (!await members.Sessions.HoldAsync(admission.Session, HandOverWithin, Serve, stopping))
        {
            throw new LoginRefusedException(LoginStatus.InUse, "The session is already connected.");
        }

        bool Serve(SessionStore store)
        {
            var context = new SessionContext(members, admission, store, new RoundOutput(connection, groups), news.Ring);
            using var session = new BoeSession(context, connection, inbox, news);
            members.Sessions.NoteConnection(store, connection);
            try
            {
                session.LogIn(request, groups);
            }
            catch (LoginRefusedException refusal)
            {
                Refuse(connection, refusal);
                return false;
            }

            LogLoggedIn(log, admission.Id.Name, connection.Peer);
            session.Run(stopping);
            LogEnded(log, admission.Id.Name);
            return true;
        }
    }

    private Admission Admit(LoginRequest request, Connection connection)
    {
        var name = members.Roster.Current.NameOfBoeUser(request.Username.TrimEnd(' '));
        var id = new SessionId(name, Dialect.Boe, SessionKind.Orders, request.SubId.TrimEnd(' '));
        var admission = new Admission(members.Roster, id, request.Password, connection.PeerAddress);
        var refusal = admission.Check() switch
        {
            Objection.UnknownMember or Objection.WrongToken =>
                new LoginRefusedException(LoginStatus.NotAuthorized, "The username or the password is wrong."),
            Objection.NoTraderRole => new(LoginStatus.Disabled, "BOE needs the trader role."),
            Objection.UnknownSession => new(LoginStatus.NoSuchSession, "The member has no session with that sub id."),
            _ when !SessionId.IsSubId(id.SubId) => new(LoginStatus.NoSuchSession, "A sub id is letters and digits."),
            _ => WhyNoRoom(admission),
        };
        return refusal is null ? admission : throw refusal;
    }

    private LoginRefusedException? WhyNoRoom(Admission admission)
    {
        try
        {
            var text = members.Sessions.WhyNoRoomFor(admission.Member, admission.Id);
            return text is null ? null : new(LoginStatus.NoSuchSession, text);
        }
        catch (JournalException)
        {
            return new(LoginStatus.Disabled, "The venue's database is not answering.");
        }
    }

    private void Refuse(Connection connection, LoginRefusedException refusal)
    {
        LogRefused(log, connection.Peer, refusal.Message);
        connection.Send(LoginMessages.Write(new LoginResponse(refusal.Status, refusal.Message, false, 0, [], [0])));
    }
}
