namespace Uncross.Fix;

/// <summary>
/// The answer to one resend request, a page at a time. QuickFIX/n would read it all into memory first.
/// </summary>
internal sealed class Resend
{
    private const ulong PageSize = 1000;

    // Engines from before FIX 4.2 write this in place of 0, for a request that has no end.
    private const ulong OldInfinity = 999_999;

    private readonly SessionStore _store;
    private readonly Func<string, Message> _parse;
    private readonly ulong _last;
    private ulong _nextToRead;
    private ulong _nextToSend;

    public Resend(SessionStore store, Func<string, Message> parse, ulong first, ulong last)
    {
        _store = store;
        _parse = parse;
        _last = Math.Min(last is 0 or OldInfinity ? ulong.MaxValue : last, store.NextOut - 1);
        _nextToRead = Math.Max(first, 1);
        _nextToSend = _nextToRead;
    }

    public bool IsDone => _nextToRead > _last;

    /// <summary>The stored messages, with a gap fill for each run of numbers that has none.</summary>
    public List<Message> NextPage()
    {
        var page = new List<Message>();
        var pageEnd = Math.Min(_last, _nextToRead + PageSize - 1);
        foreach (var text in _store.Sent((long)_nextToRead, (long)pageEnd))
        {
            var message = _parse(text);
            var seq = message.Header.GetULong(Tags.MsgSeqNum);
            FillUpTo(seq, page);
            page.Add(message);
            _nextToSend = seq + 1;
        }

        _nextToRead = pageEnd + 1;
        if (IsDone)
        {
            FillUpTo(_nextToRead, page);
        }

        return page;
    }

    private void FillUpTo(ulong seq, List<Message> page)
    {
        if (_nextToSend < seq)
        {
            var fill = Fields.NewMessage(MsgTypes.SequenceReset);
            fill.Header.Put(Tags.MsgSeqNum, (long)_nextToSend);
            fill.Put(Tags.NewSeqNo, (long)seq);
            fill.Put(Tags.GapFillFlag, FixValues.Yes);
            page.Add(fill);
        }
    }
}
