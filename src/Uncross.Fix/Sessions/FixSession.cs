namespace Uncross.Fix;

/// <summary>
/// One member's session, on a thread of its own, so that no member can hold up another. Each round takes what has come
/// from the member and from the journal, stores the outcome in one write, and only then sends it.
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
    private const int IdleMilliseconds = 300;

    // It does not spin, which would take a core from the very work that it waits for.
    private readonly ManualResetEventSlim _news = new(initialState: false, spinCount: 0);
    private readonly Venue _venue;
    private readonly VenueMember _member;
    private readonly SessionStore _store;
    private readonly Blotter _blotter;
    private readonly OrderStatuses _orders;
    private readonly MemberNumbering _numbering;
    private readonly OpenRequests _open;
    private readonly ExecutionReporter _executions;
    private readonly UnsentReports _unsent;
    private readonly OrderRequestHandler _requests;
    private readonly SecurityStatuses _securities;
    private readonly QuickFixSession _quickFix;
    private readonly RecordReader _records;
    private IEnumerator<(Symbol Symbol, JournalRecord Record)>? _unread;
    private bool _hasCaughtUp;
    private long _roundEnds;

    public FixSession(Venue venue, AllSymbolsFeed symbols, string compId, VenueMember member, SessionStore store)
    {
        _venue = venue;
        _member = member;
        _store = store;
        _blotter = new Blotter(store.Notes);
        _orders = new OrderStatuses(venue, _blotter);
        _numbering = new MemberNumbering(store);
        _open = new OpenRequests(store, _numbering);
        _unsent = new UnsentReports(store);
        _executions = new ExecutionReporter(member.Name, _blotter, _open, Report);
        _requests = new OrderRequestHandler(venue, member, store, _blotter, _open, Report, Wake);
        _securities = new SecurityStatuses(venue, Report, Wake);
        _quickFix = new QuickFixSession(compId, member, store, Take);
        _records = symbols.Follow(member.Name, Wake);
    }

    private bool HasRoom => _quickFix.OutputLength < MaxRoundBytes && Environment.TickCount64 < _roundEnds;

    public bool LogOn(Connection connection, RawMessage logon)
    {
        _quickFix.LogOn(logon);
        _numbering.NoteLogon(logon.Seq);
        if (_quickFix.IsLoggedOn)
        {
            _unsent.Take().ForEach(Report);
        }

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
        _securities.Dispose();
        _records.Dispose();
        _unread?.Dispose();
        _quickFix.Dispose();
    }

    private void Take(Message message, bool hasLaterCome)
    {
        if (OrderRequest.TypeOf(message.Type()) is not null)
        {
            var request = new OrderRequest(message);
            _requests.Take(request, fillsGap: request.IsPossDup && hasLaterCome);
        }
        else if (_member.Rate is { } rate && !rate.TryTake(1))
        {
            Report(RejectMessages.OfBusiness(message, BusinessRejectReasons.Other, rate.Excess));
        }
        else if (message.Type() == MsgTypes.OrderStatusRequest)
        {
            Report(_orders.Answer(message));
        }
        else if (message.Type() == MsgTypes.SecurityStatusRequest)
        {
            _securities.Take(message);
        }
        else
        {
            throw new QuickFix.UnsupportedMessageType();
        }
    }

    private void Report(Message report)
    {
        _quickFix.Report(report);
        if (!_quickFix.IsLoggedOn)
        {
            _unsent.Add(report);
        }
    }

    private void Wake() => _news.Set();

    private void StartRound()
    {
        _news.Wait(IdleMilliseconds);
        _news.Reset();
        _roundEnds = Environment.TickCount64 + RoundMilliseconds;
    }

    private void ReadMessages(Inbox inbox, CancellationToken stopping)
    {
        while (_quickFix.IsConnected && !stopping.IsCancellationRequested)
        {
            var due = _quickFix.Due();
            var next = due ?? (inbox.Messages.TryPeek(out var first) ? first : null);
            if (next is not null && !MustWait(next))
            {
                if (due is null)
                {
                    inbox.Messages.TryRead(out _);
                }

                _quickFix.Receive(next);
            }
            else if (_quickFix.IsResending)
            {
                _quickFix.ResendPage();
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
        var takesRequests = _hasCaughtUp && _open.Count < MaxOpenRequests && _requests.UnknownOutcome is null;
        return next.Type switch
        {
            MsgTypes.Heartbeat => false,
            _ when _quickFix.IsResending => true,
            MsgTypes.TestRequest => false,

            // The member gets its answers first.
            MsgTypes.Logout => _open.Count > 0,
            MsgTypes.OrderStatusRequest => !takesRequests || _open.Count > 0,
            _ => !takesRequests,
        };
    }

    private void ReportNewEvents()
    {
        // Events stay in the journal until there is someone to tell, so that even a logon that resets the numbers gets
        // them.
        if (!_quickFix.IsLoggedOn && _open.Count == 0)
        {
            return;
        }

        var wasUnderWay = _unread is not null;
        var openBefore = _open.Count;
        var hasMore = ReadRecords();
        _requests.TakeReplies();
        if (_quickFix.IsLoggedOn)
        {
            _securities.ReportChanges();
        }

        if (hasMore || wasUnderWay || !_hasCaughtUp || _open.Count < openBefore)
        {
            Wake();
        }

        if (!hasMore)
        {
            _unread = null;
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

    /// <returns>True if the round had no room for them all.</returns>
    private bool ReadRecords()
    {
        _unread ??= _records.Unread(symbol => _blotter.CursorOf(symbol).Record).GetEnumerator();
        while (_unread.MoveNext())
        {
            _executions.Read(_unread.Current.Symbol, _unread.Current.Record);
            if (!HasRoom)
            {
                return true;
            }
        }

        return false;
    }

    private void EndIfDue(Connection connection, Inbox inbox, CancellationToken stopping)
    {
        var hasEnded = inbox.Messages.Completion.IsCompleted;
        if (hasEnded && inbox is { OversizedSeq: { } seq, Fault: { } fault })
        {
            // Otherwise the member would be asked for it again at every logon.
            _quickFix.Reject(seq, null, new Flaw(SessionRejectReasons.ValueIncorrect, Tags.BodyLength, fault));
        }

        var cause = CauseToEnd(hasEnded ? inbox.Fault : null, stopping);
        if (_quickFix.IsConnected && (cause is not null || hasEnded || connection.Closed.IsCompleted))
        {
            _quickFix.LogOut(cause);
        }
    }

    private string? CauseToEnd(string? inboxFault, CancellationToken stopping)
    {
        if ((_requests.UnknownOutcome ?? _securities.Fault ?? inboxFault) is { } fault)
        {
            return fault;
        }

        if (stopping.IsCancellationRequested && _open.Count == 0)
        {
            return "This node is stopping. Log on at any node.";
        }

        return _quickFix.AheadOfSequence > MaxAheadOfSequence
            ? $"More than {MaxAheadOfSequence} messages came out of sequence."
            : null;
    }

    private void Send(Connection? connection)
    {
        _store.FirstUnanswered = _open.FirstSeq;
        _store.Save();
        if (_quickFix.OutputLength > 0)
        {
            connection?.Send(_quickFix.TakeOutput());
        }
    }

    // The answers to requests in flight are numbered and stored, for the member to ask for at its next logon.
    private void WindDown()
    {
        var until = Environment.TickCount64 + WindDownMilliseconds;
        while (_open.Count > 0 && _requests.UnknownOutcome is null && Environment.TickCount64 < until)
        {
            StartRound();
            ReportNewEvents();
            Send(null);
        }
    }
}
