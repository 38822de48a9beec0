using System.Diagnostics;

namespace Uncross.Members;

/// <summary>
/// One member's live orders and positions, folded from its own records. Each question first reads what has been stored
/// since the last one, so the answer is never behind an acknowledgement. It is not thread-safe.
/// </summary>
internal sealed class MemberView(Venue venue, MemberJournal journal, string member)
{
    private readonly SortedDictionary<Symbol, (SymbolHoldings Holdings, int Multiplier)> _symbols = [];
    private readonly Dictionary<DateOnly, Executed> _executed = [];
    private MemberCursor _cursor = new(journal, 1);
    private long _caughtUpAt;

    public int OrderCount => _symbols.Values.Sum(held => held.Holdings.OrderCount);

    /// <summary>By symbol, and then oldest first.</summary>
    public IEnumerable<LiveOrder> OrdersFrom(int offset)
    {
        foreach (var (holdings, _) in _symbols.Values)
        {
            var orders = offset < holdings.OrderCount ? holdings.Orders.Skip(offset) : [];
            offset = Math.Max(0, offset - holdings.OrderCount);
            foreach (var order in orders)
            {
                yield return order;
            }
        }
    }

    public List<Position> PositionsOn(DateOnly day) =>
        [.. _symbols.Values.Select(held => held.Holdings.PositionOn(day, held.Multiplier)).OfType<Position>()];

    public Executed ExecutedOn(DateOnly day) => _executed.GetValueOrDefault(day);

    /// <summary>Reads at least all that was stored before that <see cref="Stopwatch"/> time.</summary>
    /// <exception cref="JournalException">
    /// The journal cannot be read. A later call goes on from the same place.
    /// </exception>
    public async Task CatchUpAsync(long askedAt, CancellationToken cancel)
    {
        if (_caughtUpAt > askedAt)
        {
            return;
        }

        var began = Stopwatch.GetTimestamp();
        if (_cursor.HasLostItsPlace())
        {
            _symbols.Clear();
            _executed.Clear();
            _cursor = new MemberCursor(journal, 1);
        }

        foreach (var (_, symbol, record) in _cursor.Unread())
        {
            cancel.ThrowIfCancellationRequested();
            if (!_symbols.ContainsKey(symbol))
            {
                Add(symbol, await MultiplierOfAsync(symbol, cancel));
            }

            OriginReader.Read(record.Commit, _symbols[symbol].Holdings);
        }

        _caughtUpAt = began;
    }

    private async Task<int> MultiplierOfAsync(Symbol symbol, CancellationToken cancel)
    {
        // Another node may have listed the symbol a moment ago.
        var listing = venue.Listings.Find(symbol) ?? (await venue.FreshListingsAsync(cancel)).Find(symbol);
        return listing?.Kind == SecurityKind.Option ? OrderLimits.SharesPerContract : 1;
    }

    private void Add(Symbol symbol, int multiplier)
    {
        _symbols.Add(symbol, (new SymbolHoldings(member, symbol) { Traded = Count }, multiplier));

        void Count(DateOnly day, decimal bought, decimal sold) =>
            _executed[day] = ExecutedOn(day).Add(bought * multiplier, sold * multiplier);
    }
}
