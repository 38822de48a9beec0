namespace Uncross.Cluster;

/// <summary>Any node's way to change what the session clock keeps, and to see the change take effect.</summary>
internal sealed class ClockControl(NodeServices node, RetryingSender sender)
{
    private const int ListingsPerChange = 2000;

    // Enough to fill the journal's batches, and few enough for sharding's buffers.
    private const int SymbolsAtOnce = 2000;

    /// <summary>Once it returns, this node knows the clock and the listings as they were after the change.</summary>
    public async Task<ClockReading> ChangeAsync(ChangeClock change, CancellationToken cancel)
    {
        var announcement = await sender.AskAsync(change, cancel);
        node.Clock.Hear(announcement);
        if (!node.Listings.HasAllOf(announcement))
        {
            await RefreshListingsAsync(cancel);
        }

        return node.Clock.Read() ?? throw VenueUnavailableException.ClockSilent();
    }

    public async Task RefreshListingsAsync(CancellationToken cancel)
    {
        ListingsPage page;
        do
        {
            page = await sender.AskAsync(new ReadListings { Known = node.Listings.Confirmed }, cancel);
            node.Listings.Add(page);
        }
        while (node.Listings.Confirmed < page.Total);
    }

    public async Task RegisterAsync(IEnumerable<ListedSymbol> listed, CancellationToken cancel)
    {
        foreach (var some in listed.Chunk(ListingsPerChange))
        {
            await ChangeAsync(new ChangeClock { List = { some } }, cancel);
        }
    }

    /// <summary>Returns once every symbol has run and stored all that is due at that reading.</summary>
    public async Task<IReadOnlyList<StreamHead>> CatchUpAsync(ClockReading clock, CancellationToken cancel)
    {
        var heads = new List<StreamHead>();
        foreach (var some in node.Listings.All.Chunk(SymbolsAtOnce))
        {
            var requests = some.Select(
                symbol => new ToSymbol { Symbol = symbol.Name, ClockVersion = clock.Version, CatchUp = new() });
            var answers = requests.Select(request => sender.AskAsync<StreamHead>(request, cancel));
            heads.AddRange(await Task.WhenAll(answers));
        }

        return heads;
    }
}
