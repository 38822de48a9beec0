namespace Uncross.Web;

/// <summary>A member's latest fills of the day, with busts and corrections, for one activity stream.</summary>
internal sealed class MemberFills(string member, MemberJournal journal, RecordSignal news) : IDisposable
{
    private const int MostFills = 200;

    // A long history is read in parts, so that it does not hold up the rest of the stream.
    private const int RecordsAtOnce = 2000;

    private readonly List<Fill> _oldestFirst = [];
    private MemberCursor? _cursor;
    private Task _hasUnread = Task.CompletedTask;
    private bool _isBehind;
    private DateOnly _date;

    /// <summary>The fills, newest first. Null unless the day or the member's orders have changed.</summary>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public Fill[]? ReadIfChanged(DateOnly today, CancellationToken cancel)
    {
        if (!_hasUnread.IsCompleted && !_isBehind && today <= _date)
        {
            return null;
        }

        if (_hasUnread.IsCompleted)
        {
            _hasUnread = news.WaitAsync(Timeout.InfiniteTimeSpan, cancel);
        }

        _cursor ??= new MemberCursor(journal, PlaceBefore(today));
        if (_cursor.HasLostItsPlace())
        {
            throw new JournalException($"The database has lost records of {member}.");
        }

        StartIfLater(today);
        _isBehind = false;
        var count = 0;
        foreach (var (_, symbol, record) in _cursor.Unread())
        {
            count++;
            if (count > RecordsAtOnce)
            {
                _isBehind = true;
                return null;
            }

            PublishedLog.In(record.Commit.Events.Span).ForEach(stamped => Read(symbol, stamped));
        }

        return [.. Enumerable.Reverse(_oldestFirst).OrderByDescending(fill => fill.Time)];
    }

    public void Dispose() => news.Dispose();

    // Symbols do not start a day all at once, so places are only nearly in order of date, and it starts well before.
    private long PlaceBefore(DateOnly today)
    {
        var low = 1L;
        var high = journal.Length();
        while (high - low > RecordsAtOnce)
        {
            var middle = (low + high) / 2;
            if (journal.Records(middle, middle).Single().Record.Commit.To < Moment.StartOf(today))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return Math.Max(1, low - RecordsAtOnce);
    }

    private void StartIfLater(DateOnly date)
    {
        if (date > _date)
        {
            _date = date;
            _oldestFirst.Clear();
        }
    }

    private void Read(Symbol symbol, StampedEvent stamped)
    {
        StartIfLater(stamped.Stamp.Date);
        switch (stamped.Event)
        {
            case Trade trade when stamped.Stamp.Date == _date:
                Add(symbol, stamped.Stamp.Time, trade, Side.Buy);
                Add(symbol, stamped.Stamp.Time, trade, Side.Sell);
                break;
            case Corrected corrected:
                Change(symbol, corrected.TradeId, fill => fill with { Price = corrected.Price });
                break;
            case Busted busted:
                Change(symbol, busted.TradeId, fill => fill with { Busted = true });
                break;
        }
    }

    private void Add(Symbol symbol, TimeOfDay time, Trade trade, Side side)
    {
        var order = side == Side.Buy ? trade.Buyer.Order : trade.Seller.Order;
        if (order.Member != member)
        {
            return;
        }

        _oldestFirst.Add(new Fill(time, symbol, trade.TradeId, trade.Kind, side, order.Id, trade.Price, trade.Qty));
        if (_oldestFirst.Count > MostFills)
        {
            _oldestFirst.RemoveAt(0);
        }
    }

    private void Change(Symbol symbol, long tradeId, Func<Fill, Fill> change)
    {
        for (var at = 0; at < _oldestFirst.Count; at++)
        {
            if (_oldestFirst[at].Symbol == symbol && _oldestFirst[at].TradeId == tradeId)
            {
                _oldestFirst[at] = change(_oldestFirst[at]);
            }
        }
    }
}
