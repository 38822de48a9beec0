using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Uncross.Cluster;

/// <summary>
/// A node's copy of the venue's listings, in the clock's order. It may be a moment behind. It shrinks only if the
/// database has lost some, so it is compared with the list of each new owner of the clock.
/// </summary>
public sealed class ListedSymbols
{
    private readonly Lock _adding = new();
    private readonly ConcurrentDictionary<Symbol, Listing> _listings = [];
    private readonly ConcurrentDictionary<Symbol, int> _places = [];
    private readonly ConcurrentDictionary<Symbol, ImmutableList<Symbol>> _series = [];
    private volatile ImmutableList<Symbol> _inOrder = [];
    private volatile TaskCompletionSource _grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile int _term;
    private volatile int _confirmed;

    public int Count => _inOrder.Count;

    /// <summary>How many of them the clock's present owner has given.</summary>
    internal int Confirmed => _confirmed;

    public IReadOnlyList<Symbol> All => _inOrder;

    public bool Contains(Symbol symbol) => _listings.ContainsKey(symbol);

    public Listing? Find(Symbol symbol) => _listings.GetValueOrDefault(symbol);

    /// <summary>The symbol's place in the order of listing, from 0. It is the same on every node.</summary>
    public int? PlaceOf(Symbol symbol) => _places.TryGetValue(symbol, out var place) ? place : null;

    public IReadOnlyList<Symbol> SeriesOf(Symbol underlying) => _series.GetValueOrDefault(underlying, []);

    internal bool HasAllOf(Announcement announcement)
    {
        var term = ClockVersion.TermOf(announcement.Version);
        return term < _term || (term == _term && Confirmed >= announcement.Listed);
    }

    /// <summary>Every symbol once, in the order of its listing, and then each new one, without end.</summary>
    public async IAsyncEnumerable<Symbol> FollowAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        var given = new HashSet<Symbol>();
        while (true)
        {
            var grown = _grown.Task;
            foreach (var symbol in _inOrder.Where(given.Add))
            {
                yield return symbol;
            }

            await grown.WaitAsync(cancel);
        }
    }

    /// <returns>Whether the page told anything new.</returns>
    internal bool Add(ListingsPage page)
    {
        lock (_adding)
        {
            var before = (_term, _confirmed);
            if (page.Term > _term)
            {
                _confirmed = 0;
                _term = page.Term;
            }

            if (page.Term == _term && page.Known <= _confirmed)
            {
                Confirm(page);
            }

            return (_term, _confirmed) != before;
        }
    }

    private void Confirm(ListingsPage page)
    {
        var before = _inOrder;
        foreach (var listed in page.Page.Skip(_confirmed - page.Known))
        {
            var symbol = new Symbol(listed.Symbol);
            var listing = ((ListSymbol)Inputs.Decode(listed.Listing)[0]).Listing;
            if (_confirmed == Count || _inOrder[_confirmed] != symbol || Find(symbol) != listing)
            {
                DropUnconfirmed();
                Append(symbol, listing);
            }

            _confirmed++;
        }

        if (_confirmed == page.Total)
        {
            DropUnconfirmed();
        }

        if (_inOrder != before)
        {
            var grown = _grown;
            _grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
            grown.SetResult();
        }
    }

    private void Append(Symbol symbol, Listing listing)
    {
        _places[symbol] = Count;
        _listings[symbol] = listing;
        _inOrder = _inOrder.Add(symbol);
        if (listing.Underlying is { } underlying)
        {
            _series[underlying] = _series.GetValueOrDefault(underlying, []).Add(symbol);
        }
    }

    private void DropUnconfirmed()
    {
        while (Count > _confirmed)
        {
            var symbol = _inOrder[^1];
            _inOrder = _inOrder.RemoveAt(Count - 1);
            _places.TryRemove(symbol, out _);
            if (_listings.TryRemove(symbol, out var listing) && listing.Underlying is { } underlying)
            {
                _series[underlying] = _series[underlying].Remove(symbol);
            }
        }
    }
}
