namespace Uncross.Members;

/// <summary>One session's way through its member's records, from where its blotter says that it has got to.</summary>
public sealed class SessionReports : IDisposable
{
    private const string StartedNote = "started";

    private readonly SessionId _session;
    private readonly MemberJournal _journal;
    private readonly Blotter _blotter;
    private readonly OrderReporter _reporter;
    private readonly RecordReader _records;
    private IEnumerator<(Symbol Symbol, JournalRecord Record)>? _unread;

    /// <param name="wake">Called when there is more to read.</param>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public SessionReports(
        MemberServices services, SessionId session, SessionStore store, Blotter blotter, IReportSink sink, Action wake)
    {
        _session = session;
        _journal = services.Venue.Journal.OfMember(session.Member);
        _blotter = blotter;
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

    /// <summary>Reports records for as long as there is room.</summary>
    public void Read(Func<bool> hasRoom)
    {
        _unread ??= _records.Unread(symbol => _blotter.CursorOf(symbol).Record).GetEnumerator();
        while (_unread.MoveNext())
        {
            _reporter.Read(_unread.Current.Symbol, _unread.Current.Record);
            if (!hasRoom())
            {
                return;
            }
        }

        _unread.Dispose();
        _unread = null;
    }

    /// <summary>Reports all that has been stored, even if this node has not yet heard of it.</summary>
    public void ReadAll()
    {
        Read(() => true);
        _records.CatchUp();
        Read(() => true);
    }

    /// <summary>
    /// Reports the unread records that answer the session's requests of that epoch, in the order of those requests.
    /// </summary>
    /// <returns>The highest number that the member gave one of them.</returns>
    public uint ReadInOrderOfRequests(long epoch)
    {
        var answers =
            from last in _journal.LastRecords()
            from record in Unread(last.Key, last.Value)
            from receipt in record.Commit.Receipts
            where receipt.Origin is { Number: > 0 } origin && origin.Session == _session.Name && origin.Epoch == epoch
            select (Symbol: last.Key, Record: record.Number, receipt.Origin);
        var highest = 0U;
        foreach (var answer in answers.OrderBy(answer => answer.Origin.Number).ToList())
        {
            highest = Math.Max(highest, answer.Origin.MemberSequence);
            foreach (var record in Unread(answer.Symbol, answer.Record))
            {
                _reporter.Read(answer.Symbol, record);
            }
        }

        return highest;
    }

    public void Dispose()
    {
        _records.Dispose();
        _unread?.Dispose();
    }

    private IEnumerable<JournalRecord> Unread(Symbol symbol, long last) =>
        _journal.Records(symbol, _blotter.CursorOf(symbol).Record + 1, last);
}
