namespace Uncross.Members;

/// <summary>
/// The most that one of a member's orders may be for, and how far through the market it may be priced.
/// </summary>
public sealed record OrderLimits(int? MaxQty, Price? MaxNotional, Percent? MaxThroughNbbo = null)
{
    internal const int SharesPerContract = 100;

    // Each replace in a request may or may not be accepted, so the terms that an order may have multiply.
    private const int MaxPossibleTerms = 2000;

    /// <summary>The command as it is, or in its place the refusal to journal.</summary>
    /// <param name="market">One for all the commands of a request.</param>
    internal async ValueTask<Command> ApplyAsync(
        MarketLookup market, Symbol symbol, Command command, CancellationToken cancel)
    {
        if (command is not OrderCommand order)
        {
            return command;
        }

        if (QtyOf(order) > MaxQty)
        {
            return Limited(order, $"This member's limit for one order is a quantity of {MaxQty}.");
        }

        if (MaxNotional is null && MaxThroughNbbo is null)
        {
            return command;
        }

        switch (order)
        {
            case EnterOrder enter:
                market.Expect(symbol, enter.Order, enter.Terms);
                return Limited(enter, await ExcessAsync(market, symbol, enter.Terms, cancel));
            case EnterCross cross:
                // The rules keep a cross within the NBBO, so only its value needs a check.
                var sell = new OrderTerms(Side.Sell, cross.Qty) { Limit = cross.Price };
                return Limited(cross, await NotionalExcessAsync(market, symbol, sell, cancel));
            case ReplaceOrder replace:
                return await ApplyToReplaceAsync(market, symbol, replace, cancel);
            default:
                return command;
        }
    }

    private static Command Limited(OrderCommand command, string? excess) =>
        excess is null ? command : new Refuse(command.Type, command.Order, RejectReason.LimitExceeded, excess);

    private static int? QtyOf(OrderCommand command) => command switch
    {
        EnterOrder enter => enter.Terms.Qty,
        EnterCross cross => cross.Qty,
        ReplaceOrder replace => replace.Qty,
        _ => null,
    };

    private static bool ChangesPrice(ReplaceOrder replace) => replace.Limit is not null || replace.ToMarket;

    private static OrderTerms After(ReplaceOrder replace, OrderTerms terms) => terms with
    {
        Qty = replace.Qty ?? terms.Qty,
        Limit = ChangesPrice(replace) ? replace.Limit : terms.Limit,
        Stop = replace.Stop ?? terms.Stop,
    };

    private async ValueTask<Command> ApplyToReplaceAsync(
        MarketLookup market, Symbol symbol, ReplaceOrder replace, CancellationToken cancel)
    {
        // Looking the other half up would let two replaces in flight pass the limit together.
        var changesQty = replace.Qty is not null;
        if (MaxNotional is not null && changesQty != ChangesPrice(replace))
        {
            return Limited(
                replace, "A member with a notional limit gives both qty and price in a replace that changes either.");
        }

        var possible = await market.PossibleTermsAsync(symbol, replace.Order, cancel);
        if (possible.Count > MaxPossibleTerms)
        {
            return Limited(replace, "The request replaces this order too often for its limits to be checked.");
        }

        var verdict = await VerdictAsync(market, symbol, replace, possible, cancel);
        if (verdict is not Refuse)
        {
            var order = new OrderKey(replace.Order.Member, replace.NewId ?? replace.Order.Id);
            possible.ForEach(terms => market.Expect(symbol, order, After(replace, terms)));
        }

        return verdict;
    }

    /// <param name="possible">All the terms that the order may have when the replace reaches it.</param>
    private async Task<Command> VerdictAsync(
        MarketLookup market, Symbol symbol, ReplaceOrder replace, List<OrderTerms> possible, CancellationToken cancel)
    {
        if (!ChangesPrice(replace) && replace.Stop is null)
        {
            return replace;
        }

        if (possible.Count > 0)
        {
            return Limited(replace, await FirstExcessAsync(possible));
        }

        // The order may yet arrive through another node, so the replace goes on only if it would do for either side.
        return await FirstExcessAsync([new(Side.Buy, 0), new(Side.Sell, 0)]) is null
            ? replace
            : new Refuse(
                replace.Type, replace.Order, RejectReason.UnknownOrder, "The member has no live order with this id.");

        async Task<string?> FirstExcessAsync(List<OrderTerms> orders)
        {
            foreach (var terms in orders)
            {
                if (await ExcessAsync(market, symbol, After(replace, terms), cancel) is { } excess)
                {
                    return excess;
                }
            }

            return null;
        }
    }

    /// <summary>Why an order with those terms is over a limit, or null if it is not.</summary>
    private async ValueTask<string?> ExcessAsync(
        MarketLookup market, Symbol symbol, OrderTerms terms, CancellationToken cancel) =>
        await NotionalExcessAsync(market, symbol, terms, cancel)
        ?? await PriceExcessAsync(market, symbol, terms, cancel);

    private async ValueTask<string?> NotionalExcessAsync(
        MarketLookup market, Symbol symbol, OrderTerms terms, CancellationToken cancel)
    {
        if (MaxNotional is not { } limit)
        {
            return null;
        }

        var status = OrderValue.IsCapped(terms) ? null : await market.StatusAsync(symbol, cancel);
        if (OrderValue.PriceOf(terms, status) is not { } price)
        {
            return "This member has a notional limit, and there is no price yet by which to value the order. "
                + "Give it a limit.";
        }

        var notional = price.Dollars * terms.Qty * (market.MayBeOption(symbol) ? SharesPerContract : 1);
        return notional > limit.Dollars
            ? $"This member's limit for one order is a notional value of {limit}. The order is valued at {price}."
            : null;
    }

    private async ValueTask<string?> PriceExcessAsync(
        MarketLookup market, Symbol symbol, OrderTerms terms, CancellationToken cancel)
    {
        if (MaxThroughNbbo is not { } allowed || terms.Limit is null)
        {
            return null;
        }

        var nbbo = (await market.StatusAsync(symbol, cancel))?.Nbbo ?? default;
        var measure = terms.Stop is null ? "the NBBO" : "its stop price";
        return OrderValue.TooFarThrough(terms, nbbo, allowed) is { } from
            ? $"This member may price an order at most {allowed} through {measure}, which is {from}."
            : null;
    }
}
