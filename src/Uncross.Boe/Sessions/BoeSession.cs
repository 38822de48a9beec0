using System.Diagnostics;

namespace Uncross.Boe;

/// <summary>
/// One session, on a thread of its own, so that no member can hold up another. Each round takes what has come from the
/// member and from the journal, and sends the outcome.
/// </summary>
internal sealed class BoeSession : IDisposable
{
    private const int MaxRoundBytes = 512 * 1024;
    private const int MaxBacklogBytes = 16 * 1024 * 1024;
    private const int MessagesInRound = 2000;

    private static readonly TimeSpan HeartbeatAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Idle = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Briefly = TimeSpan.FromMilliseconds(25);

    private readonly SessionContext _session;
    private readonly Connection _connection;
    private readonly Inbox _inbox;
    private readonly Doorbell _news;
    private readonly SessionReports _reports;
    private readonly RequestHandler _requests;
    private readonly InboundMessages _inbound;
    private long _hadRoomAt;

    public BoeSession(SessionContext session, Connection connection, Inbox inbox, Doorbell news)
    {
        _session = session;
        _connection = connection;
        _inbox = inbox;
        _news = news;
        _requests = new RequestHandler(session);
        var sink = new ReportSender(session, _requests);
        _reports = new SessionReports(
            session.Members, session.Id, session.Store, session.Blotter, session.Open, sink, news.Ring);
        _inbound = new InboundMessages(session, _requests, new PurgeHandler(session, _reports));
    }

    private SessionNumbers Numbers => _session.Sequenced.Numbers;

    private RoundOutput Output => _session.Output;

    /// <exception cref="LoginRefusedException">The member claims a message that it cannot have had.</exception>
    public void LogIn(LoginRequest request, LoginGroups groups)
    {
        var login = new Login(_session, _reports, groups);
        login.CatchUp();
        login.Accept(request);
        var hasReplayed = false;
        foreach (var message in login.Replay())
        {
            hasReplayed = true;
            Output.Add(message);
            if (Output.Length >= MaxRoundBytes && !SendAndWaitForRoom())
            {
                return;
            }
        }

        _inbound.ReplayEndedAtByte = hasReplayed ? _inbox.BytesReceived : 0;
        Output.Add(MessageType.ReplayComplete);
        Output.Send();
    }

    public void Run(CancellationToken stopping)
    {
        var loggedInAt = Stopwatch.GetTimestamp();
        _hadRoomAt = loggedInAt;
        Ending? ending;
        while ((ending = WhyToEnd(loggedInAt, stopping)) is null)
        {
            if (_connection.Backlog < MaxBacklogBytes)
            {
                _hadRoomAt = Stopwatch.GetTimestamp();
                TakeMessages();
                _requests.Flush();
                ReportNews();
            }

            if (Output.Length == 0 && Stopwatch.GetElapsedTime(Output.SentAt) >= HeartbeatAfter)
            {
                Output.Add(MessageType.ServerHeartbeat);
            }

            Send();
            if (!_inbound.HasEnded && !_inbox.HasEnded && !_inbox.IsGarbled)
            {
                WaitForNews();
            }
        }

        End(ending.Value);
    }

    public void Dispose() => _reports.Dispose();

    private void WaitForNews() => _news.Wait(_reports.IsWaiting ? Briefly : Idle);

    private bool SendAndWaitForRoom()
    {
        Output.Send();
        var began = Stopwatch.GetTimestamp();
        while (_connection.Backlog >= MaxBacklogBytes && Stopwatch.GetElapsedTime(began) < Patience)
        {
            _news.Wait(Idle);
        }

        if (_connection.Backlog >= MaxBacklogBytes)
        {
            _connection.Abort();
        }

        return !_connection.Closed.IsCompleted && _connection.Backlog < MaxBacklogBytes;
    }

    private void TakeMessages()
    {
        for (var taken = 0; taken < MessagesInRound; taken++)
        {
            var mayTake = _inbound.TryFinishPurge() && _session.Open.HasRoom && !_inbound.HasEnded
                && _requests.UnknownOutcome is null;
            var message = mayTake && _session.Admission.Check() is null ? _inbox.Next() : [];
            if (message.IsEmpty)
            {
                return;
            }

            _inbound.Take(message, _inbox);
        }

        _news.Ring();
    }

    private void ReportNews()
    {
        var openBefore = _session.Open.Count;
        var wasUnderWay = _reports.IsUnderWay;
        _reports.Read(() => Output.Length < MaxRoundBytes);
        _requests.TakeFailures();
        var mayReadAgain = _session.Open.Count < openBefore && (_inbound.IsPurgeWaiting || _inbox.HasBytes);
        if (wasUnderWay || _reports.IsUnderWay || mayReadAgain)
        {
            _news.Ring();
        }
    }

    private void Send()
    {
        if (_session.Store.MustSave)
        {
            Save();
        }

        Output.Send();

        // This write holds up no answer.
        if (_session.Store.IsSaveDue && _session.Store.Notes.HasChanges)
        {
            Save();
        }
    }

    private void Save()
    {
        try
        {
            Numbers.Day = _session.Venue.Clock.Now.Date;
            _session.Store.Expire(Numbers.Day);
        }
        catch (VenueUnavailableException)
        {
            // Nothing expires until the node hears the clock again.
        }

        _session.Sequenced.Save();
    }

    private Ending? WhyToEnd(long loggedInAt, CancellationToken stopping)
    {
        // Only a session that is reading can tell that nothing comes.
        var isSilent = _session.Open.HasRoom && _inbox.BytesReceived - _inbox.BytesTaken < Frame.MaxLength
            && Stopwatch.GetElapsedTime(Math.Max(_inbox.ReceivedAt, loggedInAt)) > Patience;
        return _inbound.Ending ?? this switch
        {
            _ when _inbox.IsGarbled => Ending.Violation("A message does not start with BA BA and its length."),
            _ when _inbox.HasEnded || _connection.Closed.IsCompleted => Ending.Violation("The connection has ended."),
            _ when _requests.UnknownOutcome is { } text => new Ending(LogoutReason.Administrative, text),
            _ when _session.Admission.Check() is not null =>
                new Ending(LogoutReason.Administrative, "The session's password or entry has been withdrawn."),
            _ when stopping.IsCancellationRequested =>
                new Ending(LogoutReason.Administrative, "This node is stopping. Log in at any node."),
            _ when Stopwatch.GetElapsedTime(_hadRoomAt) > Patience => Ending.Violation("The member is not reading."),
            _ when isSilent => Ending.Violation("Nothing came for 5 seconds."),
            _ => null,
        };
    }

    // The requests in flight get their answers first.
    private void End(Ending ending)
    {
        var began = Stopwatch.GetTimestamp();
        while (_session.Open.Count > 0 && _requests.UnknownOutcome is null
            && Stopwatch.GetElapsedTime(began) < Patience)
        {
            WaitForNews();
            ReportNews();
            Send();
        }

        Numbers.IsLoggedIn = false;
        Save();
        var units = Numbers.Highest.Select(pair => new UnitSequence(pair.Key, pair.Value)).ToList();
        Output.Add(LoginMessages.Write(new Logout(ending.Reason, ending.Text, Numbers.LastInbound, units)));
        Output.Send();
        _connection.Close();
    }
}
