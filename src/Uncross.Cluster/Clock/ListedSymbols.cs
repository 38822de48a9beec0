using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Uncross.Cluster;

/// <summary>A node's copy of the venue's listings. It only grows, in the clock's order, and may be a moment behind.</summary>
internal sealed class ListedSymbols
{
    private readonly Lock _adding = new();
    private readonly ConcurrentDictionary<Symbol, Listing> _listings = [];
    private readonly ConcurrentDictionary<Symbol, ImmutableList<Symbol>> _series = [];
    private readonly ConcurrentDictionary<string, Symbol> _byShard = [];
    private volatile ImmutableList<Symbol> _inOrder = [];
    private volatile TaskCompletionSource _grown = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public int Count => _inOrder.Count;

    public IReadOnlyList<Symbol> All => _inOrder;

    public IEnumerable<Symbol> OneOfEachShard => _byShard.Values;

    public bool Contains(Symbol symbol) => _listings.ContainsKey(symbol);

    public Listing? Find(Symbol symbol) => _listings.GetValueOrDefault(symbol);

    public IReadOnlyList<Symbol> SeriesOf(Symbol underlying) => _series.GetValueOrDefault(underlying, []);

    /// <summary>Every symbol in the order of its listing, and then each new one, without end.</summary>
    public async IAsyncEnumerable<Symbol> FollowAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        for (var next = 0; ;)
        {
            var grown = _grown.Task;
            while (next < Count)
            {
                yield return _inOrder[next++];
            }

            await grown.WaitAsync(cancel);
        }
    }

    /// <returns>Whether any of the page was new.</returns>
    public bool Add(ListingsPage page)
    {
        lock (_adding)
        {
            var before = Count;
            foreach (var listed in page.Page.Skip(before - page.Known))
            {
                var (symbol, listing) = (new Symbol(listed.Symbol), ((ListSymbol)Inputs.Decode(listed.Listing)[0]).Listing);
                _listings[symbol] = listing;
                _inOrder = _inOrder.Add(symbol);
                _byShard.TryAdd(SymbolShards.Instance.ShardOf(symbol), symbol);
                if (listing.Underlying is { } underlying)
                {
                    _series[underlying] = _series.GetValueOrDefault(underlying, []).Add(symbol);
                }
            }

            Interlocked.Exchange(ref _grown, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            return Count > before;
        }
    }
}
