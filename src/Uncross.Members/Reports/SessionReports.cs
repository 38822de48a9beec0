namespace Uncross.Members;

/// <summary>One session's way through its member's records, from where its blotter says that it has got to.</summary>
public sealed class SessionReports : IDisposable
{
    private const string StartedNote = "started";

    private readonly SessionId _session;
    private readonly MemberJournal _journal;
    private readonly SessionStore _store;
    private readonly Blotter _blotter;
    private readonly AnswerOrder _order;
    private readonly OrderReporter _reporter;
    private readonly RecordReader _records;
    private IEnumerator<(Symbol Symbol, JournalRecord Record)>? _unread;

    /// <param name="wake">Called when there is more to read.</param>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public SessionReports(
        MemberServices services,
        SessionId session,
        SessionStore store,
        Blotter blotter,
        IOpenRequests open,
        IReportSink sink,
        Action wake)
    {
        _session = session;
        _journal = services.Venue.Journal.OfMember(session.Member);
        _store = store;
        _blotter = blotter;
        _order = new AnswerOrder(open, TimeProvider.System);
        _reporter = new OrderReporter(session, blotter, sink);
        if (session is { IsMain: false, IsDropCopy: false } && store.Notes.Find<string>(StartedNote) is null)
        {
            // None of the member's past can be this session's.
            store.Notes.Write(StartedNote, "yes", null);
            foreach (var (symbol, last) in _journal.LastRecords())
            {
                blotter.MoveCursor(symbol, last, seq: 0);
            }
        }

        _records = services.Symbols.Follow(session.Member, wake);
    }

    /// <summary>Whether the last <see cref="Read"/> stopped for lack of room.</summary>
    public bool IsUnderWay => _unread is not null;

    /// <summary>Whether it holds answers back, and must be read again soon even if there is no news.</summary>
    public bool IsWaiting => _order.IsWaiting;

    /// <summary>Reports records for as long as there is room.</summary>
    public void Read(Func<bool> hasRoom)
    {
        _unread ??= _records.Unread(symbol => _blotter.CursorOf(symbol).Record).GetEnumerator();
        while (_unread.MoveNext())
        {
            Take(_unread.Current.Symbol, _unread.Current.Record);
            if (!hasRoom())
            {
                return;
            }
        }

        _unread.Dispose();
        _unread = null;
        ReportEach(_order.TakeDue);
    }

    /// <summary>Reports all that has been stored, even if this node has not yet heard of it.</summary>
    public void ReadAll()
    {
        Read(() => true);
        _records.CatchUp();
        Read(() => true);
        ReportEach(_order.TakeAny);
    }

    /// <summary>
    /// After a crash: reports the unread records that answer the last connection's requests, in the order of those
    /// requests. So each report that was sent with no write gets the number that it had.
    /// </summary>
    /// <returns>The origins of those requests.</returns>
    public List<Origin> ReadInOrderOfRequests(long epoch, ulong firstRequest)
    {
        var answers =
            from last in _journal.LastRecords()
            from record in Unread(last.Key, last.Value)
            from receipt in record.Commit.Receipts
            let origin = receipt.Origin
            where origin?.Session == _session.Name && origin.Epoch == epoch && origin.Number >= firstRequest
            orderby origin.Number
            select (Symbol: last.Key, Record: record.Number, Origin: origin);
        var origins = new List<Origin>();
        foreach (var answer in answers)
        {
            origins.Add(answer.Origin);
            foreach (var record in Unread(answer.Symbol, answer.Record))
            {
                _reporter.Read(answer.Symbol, record);
            }
        }

        return origins;
    }

    public void Dispose()
    {
        _records.Dispose();
        _unread?.Dispose();
    }

    private void Take(Symbol symbol, JournalRecord record)
    {
        if (_order.TryHold(symbol, record))
        {
            return;
        }

        if (_order.HoldsEarlier(symbol, record))
        {
            ReportEach(_order.TakeAny);
        }

        Report(symbol, record);
        ReportEach(_order.TakeDue);
    }

    private void ReportEach(Func<(Symbol, JournalRecord)?> next)
    {
        while (next() is var (symbol, record))
        {
            Report(symbol, record);
        }
    }

    private void Report(Symbol symbol, JournalRecord record)
    {
        // A record that was held back may have been read from the journal again.
        if (record.Number <= _blotter.CursorOf(symbol).Record)
        {
            return;
        }

        var isInTurn = _order.IsInTurn(record);
        var firstNumber = _store.NextOut;
        _reporter.Read(symbol, record);
        if (isInTurn)
        {
            _store.NoteRepeatable(firstNumber);
        }
    }

    private IEnumerable<JournalRecord> Unread(Symbol symbol, long last) =>
        _journal.Records(symbol, _blotter.CursorOf(symbol).Record + 1, last);
}
