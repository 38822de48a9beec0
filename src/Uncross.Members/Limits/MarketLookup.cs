namespace Uncross.Members;

/// <summary>What the limits need to know of the market, for the commands of one request in their order.</summary>
internal sealed class MarketLookup(Venue venue)
{
    private readonly Dictionary<Symbol, SymbolStatus> _statuses = [];
    private readonly Dictionary<(Symbol, OrderKey), HashSet<OrderTerms>> _unsent = [];

    /// <summary>Notes that an earlier command of the request may leave an order with that id and those terms.</summary>
    public void Expect(Symbol symbol, OrderKey order, OrderTerms terms)
    {
        _unsent.TryAdd((symbol, order), []);
        _unsent[(symbol, order)].Add(terms);
    }

    /// <summary>All the terms that the order may have when the request's next command reaches it.</summary>
    public async Task<List<OrderTerms>> PossibleTermsAsync(Symbol symbol, OrderKey order, CancellationToken cancel)
    {
        List<OrderTerms> possible = [.. _unsent.GetValueOrDefault((symbol, order)) ?? []];
        if (await IsListedAsync(symbol, cancel) && await venue.FindSettledAsync(symbol, order, cancel) is { } live)
        {
            // A stop that has been elected is an ordinary order.
            possible.Add(live.Place == OrderPlace.Stops ? live.Terms : live.Terms with { Stop = null });
        }

        return possible;
    }

    /// <summary>Null for a symbol that is not listed yet, which the same request may list.</summary>
    public async ValueTask<SymbolStatus?> StatusAsync(Symbol symbol, CancellationToken cancel)
    {
        if (!_statuses.ContainsKey(symbol) && await IsListedAsync(symbol, cancel))
        {
            _statuses[symbol] = await venue.StatusAsync(symbol, cancel);
        }

        return _statuses.GetValueOrDefault(symbol);
    }

    // A symbol that this node has not yet heard of may be an option.
    public bool MayBeOption(Symbol symbol) => venue.Listings.Find(symbol) is not { Kind: not SecurityKind.Option };

    private async ValueTask<bool> IsListedAsync(Symbol symbol, CancellationToken cancel) =>
        venue.Listings.Contains(symbol) || (await venue.FreshListingsAsync(cancel)).Contains(symbol);
}
