namespace Uncross.Members;

/// <summary>One session's way through its member's records, from where its blotter says that it has got to.</summary>
public sealed class SessionReports : IDisposable
{
    private readonly Blotter _blotter;
    private readonly OrderReporter _reporter;
    private readonly RecordReader _records;
    private IEnumerator<(Symbol Symbol, JournalRecord Record)>? _unread;

    /// <param name="wake">Called when there is more to read.</param>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public SessionReports(
        MemberServices services, SessionId session, SessionStore store, Blotter blotter, IReportSink sink, Action wake)
    {
        _blotter = blotter;
        _reporter = new OrderReporter(session, blotter, sink);
        if (store.IsNew && session is { IsMain: false, IsDropCopy: false })
        {
            // None of the member's past can be this session's.
            foreach (var (symbol, last) in services.Venue.Journal.OfMember(session.Member).LastRecords())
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

    public void Dispose()
    {
        _records.Dispose();
        _unread?.Dispose();
    }
}
