namespace Uncross.Members;

/// <summary>
/// One member's live orders and positions, folded from its own records. Each question first reads what has been stored
/// since the last one, so the answer is never behind an acknowledgement. It is not thread-safe.
/// </summary>
internal sealed class MemberView(MemberJournal journal, string member)
{
    private readonly SortedDictionary<Symbol, SymbolHoldings> _symbols = [];
    private MemberCursor _cursor = new(journal, 1);

    /// <summary>By symbol, and then oldest first.</summary>
    public IEnumerable<LiveOrder> Orders => _symbols.Values.SelectMany(holdings => holdings.Orders);

    public IEnumerable<Position> PositionsOn(DateOnly day, Func<Symbol, bool> isOption) => _symbols
        .Select(held => held.Value.PositionOn(day, isOption(held.Key) ? OrderLimits.SharesPerContract : 1))
        .OfType<Position>();

    /// <exception cref="JournalException">
    /// The journal cannot be read. A later call goes on from the same place.
    /// </exception>
    public void CatchUp(CancellationToken cancel)
    {
        if (_cursor.HasLostItsPlace())
        {
            _symbols.Clear();
            _cursor = new MemberCursor(journal, 1);
        }

        foreach (var (_, symbol, record) in _cursor.Unread())
        {
            cancel.ThrowIfCancellationRequested();
            if (!_symbols.TryGetValue(symbol, out var holdings))
            {
                holdings = new SymbolHoldings(member, symbol);
                _symbols.Add(symbol, holdings);
            }

            EventDecoder.Read(record.Commit.Events.Span, holdings, Wanted.Published);
        }
    }
}
