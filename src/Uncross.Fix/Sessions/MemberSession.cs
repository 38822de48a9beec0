namespace Uncross.Fix;

/// <summary>
/// One member's session, on a thread of its own, so that no member can hold up another. Each round takes what has come from the
/// member and from the journal, stores the outcome in one write, and only then sends it.
/// </summary>
internal sealed class MemberSession : IDisposable
{
    private const int MaxOpenRequests = 2000;
    private const int MaxAheadOfSequence = 20_000;
    private const int MaxRoundBytes = 512 * 1024;
    private const int MaxBacklogBytes = 16 * 1024 * 1024;
    private const int RoundMilliseconds = 100;
    private const int WindDownMilliseconds = 5000;

    // It does not spin, which would take a core from the very work that it waits for.
    private readonly ManualResetEventSlim _news = new(initialState: false, spinCount: 0);
    private readonly SessionStore _store;
    private readonly Blotter _blotter;
    private readonly OpenRequests _open;
    private readonly Executions _executions;
    private readonly UnsentReports _unsent;
    private readonly Desk _desk;
    private readonly Engine _engine;
    private readonly RecordReader _records;
    private IEnumerator<(Symbol Symbol, JournalRecord Record)>? _unread;
    private bool _hasCaughtUp;
    private long _roundEnds;

    public MemberSession(Venue venue, AllSymbols symbols, string compId, VenueMember member, SessionStore store)
    {
        (_store, _blotter, _open) = (store, new Blotter(store.Notes), new OpenRequests(store));
        var reporter = new Reporter(_blotter, Report);
        _unsent = new UnsentReports(store);
        _executions = new Executions(member.Name, _blotter, _open, reporter);
        _desk = new Desk(venue, member, store, _blotter, _open, reporter, Wake);
        _engine = new Engine(compId, member, store, _desk.Take);
        _records = symbols.Follow(Wake);
    }

    private bool HasRoom => _engine.OutputLength < MaxRoundBytes && Environment.TickCount64 < _roundEnds;

    public bool LogOn(Connection connection, string logon)
    {
        _engine.LogOn(logon);
        if (_engine.IsLoggedOn)
        {
            _unsent.Take().ForEach(Report);
        }

        Send(connection);
        return _engine.IsLoggedOn;
    }

    public void Run(Connection connection, Inbox inbox, CancellationToken stopping)
    {
        inbox.Wake = Wake;
        Wake();
        while (_engine.IsConnected)
        {
            StartRound();
            if (connection.Backlog < MaxBacklogBytes)
            {
                Read(inbox, stopping);

                // No report is written to a connection that is known to have ended.
                EndIfDue(connection, inbox, stopping);
                Follow();
            }
            else
            {
                // Nothing is taken from a member that takes nothing, so its heartbeats stop and the session times out.
                _engine.Tick();
            }

            EndIfDue(connection, inbox, stopping);
            Send(connection);
        }

        connection.Close();
        WindDown();
    }

    public void Dispose()
    {
        _records.Dispose();
        _unread?.Dispose();
        _engine.Dispose();
    }

    private void Report(Message report)
    {
        _engine.Report(report);
        if (!_engine.IsLoggedOn)
        {
            _unsent.Add(report);
        }
    }

    private void Wake() => _news.Set();

    private void StartRound()
    {
        _news.Wait(RoundMilliseconds);
        _news.Reset();
        _roundEnds = Environment.TickCount64 + RoundMilliseconds;
    }

    private void Read(Inbox inbox, CancellationToken stopping)
    {
        while (_engine.IsConnected && !stopping.IsCancellationRequested && inbox.Messages.TryPeek(out var next))
        {
            if (MustWait(next))
            {
                return;
            }

            inbox.Messages.TryRead(out _);
            _engine.Receive(next);
            if (!HasRoom)
            {
                Wake();
                return;
            }
        }

        _engine.Tick();
    }

    // A Logout waits for its answers. A request waits until the member's past is known, since it may repeat or replace part of it.
    private bool MustWait(string next) =>
        Fields.IsOfType(next, "5") ? _open.Count > 0
        : (!_hasCaughtUp || _open.Count >= MaxOpenRequests || _desk.Doubt is not null) && !Fields.IsOfType(next, "0")
            && !Fields.IsOfType(next, "1");

    private void Follow()
    {
        // Events stay in the journal until there is someone to tell, so that even a logon that resets the numbers gets them.
        if (!_engine.IsLoggedOn && _open.Count == 0)
        {
            return;
        }

        var (wasUnderWay, openBefore) = (_unread is not null, _open.Count);
        _unread ??= _records.Unread(symbol => _blotter.CursorOf(symbol).Record).GetEnumerator();
        bool more;
        while (more = _unread.MoveNext())
        {
            _executions.Read(_unread.Current.Symbol, _unread.Current.Record);
            if (!HasRoom)
            {
                break;
            }
        }

        _desk.TakeReplies();
        if (more || wasUnderWay || !_hasCaughtUp || _open.Count < openBefore)
        {
            Wake();
        }

        if (!more)
        {
            (_unread, _hasCaughtUp) = (null, true);
            _store.Notes.Tidy(_executions.LatestDay);
        }
    }

    private void EndIfDue(Connection connection, Inbox inbox, CancellationToken stopping)
    {
        var hasEnded = inbox.Messages.Completion.IsCompleted;
        var cause = _desk.Doubt
            ?? (hasEnded ? inbox.Fault : null)
            ?? (stopping.IsCancellationRequested && _open.Count == 0 ? "This node is stopping. Log on at any node." : null)
            ?? (_engine.AheadOfSequence > MaxAheadOfSequence ? $"More than {MaxAheadOfSequence} messages came out of sequence." : null);
        if (_engine.IsConnected && (cause is not null || hasEnded || connection.Closed.IsCompleted))
        {
            _engine.LogOut(cause);
        }
    }

    private void Send(Connection? connection)
    {
        _store.FirstUnanswered = _open.FirstSeq;
        _store.Save();
        if (_engine.OutputLength > 0)
        {
            connection?.Send(_engine.TakeOutput());
        }
    }

    // The answers to requests in flight are numbered and stored, for the member to ask for at its next logon.
    private void WindDown()
    {
        var until = Environment.TickCount64 + WindDownMilliseconds;
        while (_open.Count > 0 && _desk.Doubt is null && Environment.TickCount64 < until)
        {
            StartRound();
            Follow();
            Send(null);
        }
    }
}
