namespace Uncross.Market;

/// <summary>Rule 7.9. The cross is no last sale, so it elects nothing.</summary>
internal static class ContingentCross
{
    public static Refusal? Enter(RuleContext context, EnterCross cross)
    {
        var state = context.State;
        var (key, qty, price) = cross;
        var refusal = !state.IsOption
            ? new Refusal(RejectReason.NotOffered, "Only options take a contingent cross.")
            : Checks.NewId(state, key) ?? Checks.Qty(qty) ?? Checks.OnTick(state.Ticks, price) ?? Check(state, cross);
        if (refusal is null)
        {
            Sales.Print(context, TradeKind.Cross, price, qty, new Party(key), new Party(key));
        }

        return refusal;
    }

    private static Refusal? Check(MarketState state, EnterCross cross) => state.Nbbo switch
    {
        _ when cross.Qty < state.Settings.MinCrossQty =>
            new(RejectReason.InvalidQty, $"A cross is for at least {state.Settings.MinCrossQty} contracts."),
        _ when !state.IsTrading => new(RejectReason.NotTrading, "A cross is taken only while the series trades."),
        { Bid: { } bid } when cross.Price < bid => new(RejectReason.OutsideNbbo, $"A cross must be at or above the NBB, {bid}."),
        { Ask: { } ask } when cross.Price > ask => new(RejectReason.OutsideNbbo, $"A cross must be at or below the NBO, {ask}."),
        _ when CustomerRestsAt(state.Places.Buys, cross.Price) || CustomerRestsAt(state.Places.Sells, cross.Price) =>
            new(RejectReason.CustomerPriority, "A customer order rests at this price; a cross is taken only at a price where none does."),
        _ => null,
    };

    private static bool CustomerRestsAt(BookSide book, Price price) =>
        book.Levels.Find(price)?.Orders.Any(order => order.Terms.Customer) ?? false;
}
