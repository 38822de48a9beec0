namespace Uncross.Market;

/// <summary>
/// Takes a qualified contingent cross. It is not a last sale, so it elects no stop. See
/// "Stops and options" in docs/rules.md.
/// </summary>
internal static class ContingentCross
{
    public static Refusal? Enter(RuleContext context, EnterCross cross)
    {
        var state = context.State;
        if (!state.IsOption)
        {
            return new(RejectReason.NotOffered, "Only options take a contingent cross.");
        }

        var refusal = KillSwitch.ForEitherSide(state, cross.Order.Member)
            ?? Checks.NewId(state, cross.Order)
            ?? Checks.Qty(cross.Qty)
            ?? Checks.OnTick(state.Ticks, cross.Price)
            ?? Check(state, cross);
        if (refusal is null)
        {
            var party = new Party(cross.Order);
            Sales.Print(context, TradeKind.Cross, cross.Price, cross.Qty, party, party);
        }

        return refusal;
    }

    private static Refusal? Check(MarketState state, EnterCross cross) => state.Nbbo switch
    {
        _ when cross.Qty < state.Settings.MinCrossQty =>
            new(RejectReason.InvalidQty, $"A cross is for at least {state.Settings.MinCrossQty} contracts."),
        _ when !state.IsTrading => new(RejectReason.NotTrading, "A cross is taken only while the series trades."),
        { Bid: { } bid } when cross.Price < bid =>
            new(RejectReason.OutsideNbbo, $"A cross must be at or above the NBB, {bid}."),
        { Ask: { } ask } when cross.Price > ask =>
            new(RejectReason.OutsideNbbo, $"A cross must be at or below the NBO, {ask}."),
        _ when CustomerRestsAt(state, cross.Price) => new(
            RejectReason.CustomerPriority,
            "A customer order rests at this price; a cross is taken only at a price where none does."),
        _ => null,
    };

    private static bool CustomerRestsAt(MarketState state, Price price) =>
        CustomerRestsAt(state.Places.Buys, price) || CustomerRestsAt(state.Places.Sells, price);

    private static bool CustomerRestsAt(BookSide book, Price price) =>
        book.Levels.Find(price)?.Orders.Any(order => order.Terms.Customer) ?? false;
}
