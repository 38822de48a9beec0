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

    /// <summary>The clock takes the listings only if the lock-outs that stand are those given to the symbols.</summary>
    public async Task RegisterAsync(
        IEnumerable<ListedSymbol> listed, IEnumerable<CancelAll> given, CancellationToken cancel)
    {
        var digest = KillSwitchUses.DigestOf(given);
        foreach (var some in listed.Chunk(ListingsPerChange))
        {
            await ChangeAsync(new ChangeClock { List = { some }, LockOutsGiven = digest }, cancel);
        }
    }

    public async Task<List<CancelAll>> StandingLockOutsAsync(CancellationToken cancel)
    {
        var lockOuts = new List<CancelAll>();
        LockOutsPage page;
        do
        {
            page = await sender.AskAsync(new ReadLockOuts { Known = lockOuts.Count }, cancel);
            lockOuts.AddRange(Inputs.Decode(page.Inputs).Cast<CancelAll>());
        }
        while (!page.Inputs.IsEmpty);

        return lockOuts;
    }

    /// <summary>
    /// Stores a <c>cancelAll</c> or <c>unlock</c> of every symbol, and gives the symbols to send it to.
    /// </summary>
    /// <exception cref="KeyReusedException">The clock has seen the key with another command.</exception>
    public async Task<IEnumerable<Symbol>> NoteKillSwitchAsync(Request request, CancellationToken cancel)
    {
        var use = new KillSwitchUse { Input = request.Inputs, Key = request.Key, Fingerprint = request.Fingerprint };
        await ChangeAsync(new ChangeClock { KillSwitchUses = { use } }, cancel);
        var first = (await sender.AskAsync(new ReadFirstUse { Key = use.Key }, cancel)).Use
            ?? throw VenueUnavailableException.Unknown("The database has lost the clock's last record");
        return first.Fingerprint == use.Fingerprint
            ? node.Listings.All.Take(first.Listed).Where(node.Live.Contains)
            : throw new KeyReusedException();
    }

    /// <summary>Returns once every live symbol has run and stored all that is due at that reading.</summary>
    public async Task<IReadOnlyList<StreamHead>> CatchUpAsync(ClockReading clock, CancellationToken cancel)
    {
        var heads = new List<StreamHead>();
        foreach (var some in node.Live.All.Chunk(SymbolsAtOnce))
        {
            var requests = some.Select(
                symbol => new ToSymbol { Symbol = symbol.Name, ClockVersion = clock.Version, CatchUp = new() });
            var answers = requests.Select(request => sender.AskAsync<StreamHead>(request, cancel));
            heads.AddRange(await Task.WhenAll(answers));
        }

        return heads;
    }
}
