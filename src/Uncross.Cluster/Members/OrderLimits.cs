namespace Uncross.Cluster;

/// <summary>The most that one of a member's orders may be for.</summary>
internal sealed record OrderLimits(int? MaxQty, Price? MaxNotional)
{
    private const int SharesPerContract = 100;

    /// <summary>The command as it is, or in its place the refusal to journal.</summary>
    public async ValueTask<Command> ApplyAsync(Venue venue, Symbol symbol, Command command, CancellationToken cancel)
    {
        var (qty, price) = command switch
        {
            EnterOrder { Terms: var terms } => (terms.Qty, terms.Limit ?? terms.Stop),
            EnterCross cross => (cross.Qty, cross.Price),
            ReplaceOrder replace => (replace.Qty, replace.Limit ?? replace.Stop),
            _ => ((int?)null, (Price?)null),
        };
        var excess = qty > MaxQty ? $"This member's limit for one order is a quantity of {MaxQty}."
            : MaxNotional is null ? null
            : command is ReplaceOrder change && IsPartial(change)
                ? "A member with a notional limit gives both qty and price in a replace that changes either."
            : qty is { } shares ? await NotionalExcessAsync(venue, symbol, shares, price, cancel)
            : null;
        return excess is null ? command : new Refuse(command.Type, ((OrderCommand)command).Order, RejectReason.LimitExceeded, excess);
    }

    // Looking the other half up would let two replaces in flight pass the limit together.
    private static bool IsPartial(ReplaceOrder replace) => replace.Qty is null != (replace.Limit is null && !replace.ToMarket);

    private async ValueTask<string?> NotionalExcessAsync(Venue venue, Symbol symbol, int qty, Price? price, CancellationToken cancel)
    {
        if (price is null)
        {
            var status = await venue.StatusAsync(symbol, cancel);
            price = status.LastSale ?? status.PreviousClose ?? status.Listing.IssuePrice ?? status.Nbbo.Ask;
        }

        // A symbol that this node has not yet heard of may be an option.
        var multiplier = venue.Listings.Find(symbol) is { Kind: not SecurityKind.Option } ? 1 : SharesPerContract;
        return price is not { } value
            ? "This member has a notional limit, and there is no price yet by which to value the order. Give it a limit."
            : value.Dollars * qty * multiplier > MaxNotional!.Value.Dollars
                ? $"This member's limit for one order is a notional value of {MaxNotional}."
            : null;
    }
}
