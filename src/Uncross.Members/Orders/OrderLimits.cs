namespace Uncross.Members;

/// <summary>The most that one of a member's orders may be for.</summary>
public sealed record OrderLimits(int? MaxQty, Price? MaxNotional)
{
    private const int SharesPerContract = 100;

    /// <summary>The command as it is, or in its place the refusal to journal.</summary>
    public async ValueTask<Command> ApplyAsync(Venue venue, Symbol symbol, Command command, CancellationToken cancel)
    {
        if (await ExcessAsync(venue, symbol, command, cancel) is not { } excess)
        {
            return command;
        }

        return new Refuse(command.Type, ((OrderCommand)command).Order, RejectReason.LimitExceeded, excess);
    }

    private static (int? Qty, Price? Price) SizeOf(Command command) => command switch
    {
        EnterOrder { Terms: var terms } => (terms.Qty, terms.Limit ?? terms.Stop),
        EnterCross cross => (cross.Qty, cross.Price),
        ReplaceOrder replace => (replace.Qty, replace.Limit ?? replace.Stop),
        _ => (null, null),
    };

    // Looking the other half up would let two replaces in flight pass the limit together.
    private static bool ChangesOnlyQtyOrPrice(ReplaceOrder replace)
    {
        var changesQty = replace.Qty is not null;
        var changesPrice = replace.Limit is not null || replace.ToMarket;
        return changesQty != changesPrice;
    }

    private static async Task<Price?> MarketPriceAsync(Venue venue, Symbol symbol, CancellationToken cancel)
    {
        var status = await venue.StatusAsync(symbol, cancel);
        return status.LastSale ?? status.PreviousClose ?? status.Listing.IssuePrice ?? status.Nbbo.Ask;
    }

    /// <summary>Why the command is over a limit, or null if it is not.</summary>
    private async ValueTask<string?> ExcessAsync(Venue venue, Symbol symbol, Command command, CancellationToken cancel)
    {
        var (qty, price) = SizeOf(command);
        if (qty > MaxQty)
        {
            return $"This member's limit for one order is a quantity of {MaxQty}.";
        }

        if (MaxNotional is not { } limit)
        {
            return null;
        }

        if (command is ReplaceOrder replace && ChangesOnlyQtyOrPrice(replace))
        {
            return "A member with a notional limit gives both qty and price in a replace that changes either.";
        }

        if (qty is null)
        {
            return null;
        }

        price ??= await MarketPriceAsync(venue, symbol, cancel);
        if (price is null)
        {
            return "This member has a notional limit, and there is no price yet by which to value the order. "
                + "Give it a limit.";
        }

        // A symbol that this node has not yet heard of may be an option.
        var multiplier = venue.Listings.Find(symbol) is { Kind: not SecurityKind.Option } ? 1 : SharesPerContract;
        var notional = price.Value.Dollars * qty * multiplier;
        return notional > limit.Dollars ? $"This member's limit for one order is a notional value of {limit}." : null;
    }
}
