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

        var buyer = cross.Side == Side.Buy ? cross.Order : cross.Contra;
        var seller = cross.Side == Side.Buy ? cross.Contra : cross.Order;
        var refusal = CheckLockOuts(state, cross)
            ?? Checks.NewId(state, cross.Order)
            ?? CheckContra(state, cross)
            ?? Checks.Qty(cross.Qty)
            ?? Checks.OnTick(state.Ticks, cross.Price)
            ?? Check(state, cross);
        if (refusal is null)
        {
            Sales.Print(context, TradeKind.Cross, cross.Price, cross.Qty, new Party(buyer), new Party(seller));
        }

        return refusal;
    }

    private static Refusal? CheckLockOuts(MarketState state, EnterCross cross)
    {
        if (cross.Contra.Member == cross.Order.Member)
        {
            return KillSwitch.ForEitherSide(state, cross.Order.Member);
        }

        var ofContra = KillSwitch.ForSide(state, cross.Contra.Member, cross.Side.Opposite());
        return KillSwitch.ForSide(state, cross.Order.Member, cross.Side) ?? AboutContra(ofContra);
    }

    private static Refusal? CheckContra(MarketState state, EnterCross cross) => cross.Side > Side.ShortExempt
        ? new(RejectReason.InvalidTerms, "The side is not one that the venue knows.")
        : AboutContra(Checks.NewId(state, cross.Contra));

    private static Refusal? AboutContra(Refusal? refusal) =>
        refusal is null ? null : refusal with { Text = $"The contra side is turned down. {refusal.Text}" };

    private static Refusal? Check(MarketState state, EnterCross cross) => state.Nbbo switch
    {
        _ when state.HasExpired => OrderWindows.WhileClosed(state),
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
        book.Levels.Find(price)?.ProRata?.HasCustomer ?? false;
}
