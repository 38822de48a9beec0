namespace Uncross.Cluster;

/// <summary>
/// Tells the clock of symbols that have listed themselves. A crash in between leaves a listing that nobody was told of.
/// </summary>
internal sealed class ListingRegistration(
    NodeServices node, RetryingSender sender, Outboxes outboxes, ClockControl clock)
{
    /// <summary>Asks each symbol what its listing is. One that has none is passed over.</summary>
    public async Task RegisterAsync(IEnumerable<Symbol> symbols, CancellationToken cancel) =>
        await RegisterAsync(await Task.WhenAll(symbols.Select(symbol => AskAsync(symbol, cancel))), cancel);

    /// <summary>
    /// Registers the symbols that the clock lacks, asking only those whose events do not show a listing.
    /// </summary>
    public async Task RegisterAsync(IEnumerable<Effect[]> answers, CancellationToken cancel)
    {
        var unlisted = answers.Where(effects => !node.Listings.Contains(effects[0].Symbol));
        var listings = await Task.WhenAll(unlisted.Select(ListingInAsync));
        if (listings.Length > 0)
        {
            await RegisterAsync(listings, cancel);
        }

        async Task<ListedSymbol?> ListingInAsync(Effect[] effects)
        {
            var (_, symbol, events) = effects[0];
            return PublishedLog.In(events.Span).Find(stamped => stamped.Event is Listed)?.Event is Listed listed
                ? Inputs.Listed(symbol, listed.Listing)
                : await AskAsync(symbol, cancel);
        }
    }

    private static List<Command> ChangesBetween(List<CancelAll> given, List<CancelAll> standing)
    {
        var lifted = given.Except(standing).ToList();
        var unlocked = lifted.Select(lockOut => lockOut.Member).ToHashSet();
        var kept = given.Where(lockOut => !unlocked.Contains(lockOut.Member));
        return [.. lifted.Select(lockOut => new Unlock(lockOut.Member) { By = lockOut.By }), .. standing.Except(kept)];
    }

    private async Task<ListedSymbol?> AskAsync(Symbol symbol, CancellationToken cancel)
    {
        var question = new ToSymbol
        {
            Symbol = symbol.Name,
            ClockVersion = node.Clock.Version,
            Query = new() { Status = true },
        };
        var status = ViewJson.Unpack<SymbolStatus>(await sender.AskAsync<View>(question, cancel));
        return status is null ? null : Inputs.Listed(symbol, status.Listing);
    }

    private async Task RegisterAsync(ListedSymbol?[] listings, CancellationToken cancel)
    {
        var waiting = listings.OfType<ListedSymbol>().ToList();
        var given = new List<CancelAll>();
        while (true)
        {
            await clock.RegisterAsync(waiting, given, cancel);
            waiting.RemoveAll(listed => node.Listings.Contains(new Symbol(listed.Symbol)));
            if (waiting.Count == 0)
            {
                return;
            }

            // No node sends a symbol an order before the clock has it, so the lock-outs are there first.
            var standing = await clock.StandingLockOutsAsync(cancel);
            var changes = ChangesBetween(given, standing);
            if (changes.Count > 0)
            {
                await Task.WhenAll(waiting.Select(listed => outboxes.SendAsync(
                    new Symbol(listed.Symbol), new PendingRequest(Submission.RequestOf(changes, key: null)), cancel)));
            }

            given = standing;
        }
    }
}
