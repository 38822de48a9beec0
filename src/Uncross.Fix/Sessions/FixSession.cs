namespace Uncross.Fix;

/// <summary>
/// One session, on a thread of its own, so that no member can hold up another. Each round takes what has come
/// from the member and from the journal, and sends the outcome. It stores that first, unless the journal alone could
/// give it again.
/// </summary>
internal sealed class FixSession : IDisposable
{
    private const int MaxOpenRequests = 2000;
    private const int MaxAheadOfSequence = 20_000;
    private const int MaxRoundBytes = 512 * 1024;
    private const int MaxBacklogBytes = 16 * 1024 * 1024;
    private const int RoundMilliseconds = 100;
    private const int WindDownMilliseconds = 5000;

    // Work wakes a session at once, so this paces only heartbeats. It is most of what an idle session costs.
    private static readonly TimeSpan Idle = TimeSpan.FromMilliseconds(300);

    // With requests open or unsaved it looks again after this long, and saves if nothing has come.
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(25);

    private readonly Doorbell _news = new();
    private readonly Venue _venue;
    private readonly Admission _admission;
    private readonly SessionStore _store;
    private readonly UnsentReports _unsent;
    private readonly FixApplication _application;
    private readonly QuickFixSession _quickFix;
    private readonly InboundSequence _inbound;
    private bool _hasCaughtUp;
    private bool _isInLull;
    private long _roundEnds;
    private long _receivedAt;

    public FixSession(MemberServices members, string compId, Admission admission, SessionStore store)
    {
        _venue = members.Venue;
        _admission = admission;
        _store = store;
        _unsent = new UnsentReports(store);
        var dialect = FixDialect.Of(admission.Id.Dialect, members.Venue);
        _application = new FixApplication(new SessionContext(members, admission, dialect, store, Report, Wake));
        _quickFix = new QuickFixSession(compId, admission.Session, dialect, store, Take);
        _inbound = new InboundSequence(_quickFix, store);
    }

    private OpenRequests Open => _application.Open;

    private bool HasRoom => _quickFix.OutputLength < MaxRoundBytes && Environment.TickCount64 < _roundEnds;

    public bool LogOn(Connection connection, RawMessage logon)
    {
        _application.RedoUnsaved();
        _quickFix.LogOn(logon);
        _application.NoteLogon(logon.Seq);
        if (_quickFix.IsLoggedOn)
        {
            _inbound.NoteLogon(logon.Seq!.Value);
            _unsent.Take().ConvertAll(_quickFix.Parse).ForEach(Report);
        }

        _store.RequireSave();
        Send(connection);
        return _quickFix.IsLoggedOn;
    }

    public void Run(Connection connection, Inbox inbox, CancellationToken stopping)
    {
        inbox.Wake = Wake;
        Wake();
        while (_quickFix.IsConnected)
        {
            StartRound();
            if (connection.Backlog < MaxBacklogBytes)
            {
                ReadMessages(inbox, stopping);
                _application.SendRequests();

                // No report is written to a connection that is known to have ended.
                EndIfDue(connection, inbox, stopping);
                if (!_quickFix.IsResending || stopping.IsCancellationRequested)
                {
                    ReportNewEvents();
                }
            }
            else
            {
                // Nothing is taken from a member that takes nothing, so its heartbeats stop and the session times out.
                _quickFix.Tick();
            }

            EndIfDue(connection, inbox, stopping);
            Send(connection);
        }

        connection.Close();
        WindDown();
    }

    public void Dispose()
    {
        _application.Dispose();
        _quickFix.Dispose();
    }

    private void Take(Message message)
    {
        var hasLaterCome = message.Header.GetULong(Tags.MsgSeqNum) < _inbound.HighestSeq;
        _application.Take(message, _receivedAt, hasLaterCome);
    }

    private void Report(Message report)
    {
        _quickFix.Report(report);
        if (!_quickFix.IsLoggedOn)
        {
            // The connection that crashed may have sent it.
            report.Header.Put(Tags.PossResend, _application.Unsaved.IsRedoing ? FixValues.Yes : null);
            _unsent.Add(report);
        }
    }

    private void Wake() => _news.Ring();

    private void StartRound()
    {
        _isInLull = !_news.Wait(Open.Count > 0 || _store.HasUnsaved ? Lull : Idle);
        _roundEnds = Environment.TickCount64 + RoundMilliseconds;
    }

    private void ReadMessages(Inbox inbox, CancellationToken stopping)
    {
        while (_quickFix.IsConnected && !stopping.IsCancellationRequested && _admission.Check() is null)
        {
            var due = _inbound.Due();
            var next = due ?? (inbox.Messages.TryPeek(out var first) ? first : null);
            if (next is not null && !MustWait(next))
            {
                if (due is null)
                {
                    inbox.Messages.TryRead(out _);
                }

                _receivedAt = next.ReceivedAt;
                _inbound.Receive(next);
            }
            else if (_quickFix.IsResending)
            {
                _inbound.ResendPage();
            }
            else if (next is null)
            {
                break;
            }
            else
            {
                return;
            }

            if (!HasRoom)
            {
                Wake();
                return;
            }
        }

        _quickFix.Tick();
    }

    private bool MustWait(RawMessage next)
    {
        // A request waits until the member's past is known, since it may repeat or replace part of it.
        var takesRequests = _hasCaughtUp && Open.Count < MaxOpenRequests && !_application.HasUnknownOutcome;
        return next.Type switch
        {
            MsgTypes.Heartbeat => false,
            _ when _quickFix.IsResending => true,
            MsgTypes.TestRequest => false,

            // The member gets its answers first.
            MsgTypes.Logout => Open.Count > 0,
            MsgTypes.OrderStatusRequest => !takesRequests || Open.Count > 0,
            _ when next.IsKillSwitch => !takesRequests || Open.Count > 0,
            _ => !takesRequests,
        };
    }

    private void ReportNewEvents()
    {
        // Events stay in the journal until there is someone to tell, so that even a logon that resets the numbers gets
        // them.
        if (!_quickFix.IsLoggedOn && Open.Count == 0)
        {
            return;
        }

        var wasUnderWay = _application.HasUnreadRecords;
        var openBefore = Open.Count;
        _application.ReportNews(() => HasRoom, _quickFix.IsLoggedOn);
        var hasMore = _application.HasUnreadRecords;
        if (hasMore || wasUnderWay || !_hasCaughtUp || Open.Count < openBefore)
        {
            Wake();
        }

        if (!hasMore)
        {
            _hasCaughtUp = true;
            Expire();
        }
    }

    private void Expire()
    {
        try
        {
            _store.Expire(_venue.Clock.Now.Date);
        }
        catch (VenueUnavailableException)
        {
            // Nothing expires until the node hears the clock again.
        }
    }

    private void EndIfDue(Connection connection, Inbox inbox, CancellationToken stopping)
    {
        var hasEnded = inbox.Messages.Completion.IsCompleted;
        if (hasEnded && inbox is { OversizedSeq: { } seq, Fault: { } fault })
        {
            // Otherwise the member would be asked for it again at every logon.
            _inbound.Reject(seq, null, new Flaw(SessionRejectReasons.ValueIncorrect, Tags.BodyLength, fault));
        }

        var cause = CauseToEnd(hasEnded ? inbox.Fault : null, stopping);
        if (_quickFix.IsConnected && (cause is not null || hasEnded || connection.Closed.IsCompleted))
        {
            _quickFix.LogOut(cause);
        }
    }

    private string? CauseToEnd(string? inboxFault, CancellationToken stopping)
    {
        if ((_application.Fault ?? inboxFault ?? Logon.TextOf(_admission.Check())) is { } fault)
        {
            return fault;
        }

        if (stopping.IsCancellationRequested && Open.Count == 0)
        {
            return "This node is stopping. Log on at any node.";
        }

        return _inbound.AheadOfSequence > MaxAheadOfSequence
            ? $"More than {MaxAheadOfSequence} messages came out of sequence."
            : null;
    }

    private void Send(Connection? connection)
    {
        _store.FirstUnanswered = Open.Oldest;
        if (_quickFix.IsLoggedOn)
        {
            _application.Unsaved.StartAgainAfterOthers(_inbound.HighestSeq);
        }

        if (_store.MustSave || !_quickFix.IsLoggedOn)
        {
            _store.Save();
        }

        if (_quickFix.OutputLength > 0)
        {
            connection?.Send(_quickFix.TakeOutput());
        }

        // This write holds up no answer.
        if ((_isInLull && Open.Count == 0) || _store.IsSaveDue)
        {
            _store.Save();
        }
    }

    // The answers to requests in flight are numbered and stored, for the member to ask for at its next logon.
    private void WindDown()
    {
        var until = Environment.TickCount64 + WindDownMilliseconds;
        while (Open.Count > 0 && !_application.HasUnknownOutcome && Environment.TickCount64 < until)
        {
            StartRound();
            ReportNewEvents();
            Send(null);
        }

        _application.Unsaved.End();
        _store.SaveNow();
    }
}
