using static Uncross.Fix.TagValues;

namespace Uncross.Fix;

/// <summary>
/// The tags that would change a trade in a way that the venue lacks. Each is harmless with some values, and is refused
/// with the others. A tag that is neither here nor in <see cref="OrderFields"/> is always harmless.
/// </summary>
internal static class LackingInstructions
{
    private static readonly Instruction[] All =
    [
        Only(Tags.Currency, "Currency", FixValues.Dollars),
        Only(Tags.SettlCurrency, "SettlCurrency", FixValues.Dollars),
        Only(Tags.SettlmntTyp, "SettlmntTyp", FixValues.RegularSettlement),
        Only(Tags.ForexReq, "ForexReq", FixValues.No),
        Only(Tags.DiscretionInst, "DiscretionInst", FixValues.RelatedToDisplayedPrice),
        Only(CboeTags.CancelOrigOnReject, "CancelOrigOnReject", FixValues.No, FixValues.Yes),
        Only(CboeTags.ExtendedExecInst, "ExtendedExecInst", FixValues.No, FixValues.Retail),
        new(Tags.CashOrderQty, "CashOrderQty", "Send the size in OrderQty (38) alone.", IsZero),
        new(Tags.OrderQty2, "OrderQty2", "Send the size in OrderQty (38) alone.", IsZero),
        new(Tags.DiscretionOffset, "DiscretionOffset", "Send the amount in DiscretionAmount (9622).", IsZero),
        new(CboeTags.DisplayRange, "DisplayRange", "Send a fixed size to show in MaxFloor (111) alone.", IsZero),
        new(Tags.NoTradingSessions, "NoTradingSessions", "Choose the hours with TimeInForce (59).", IsZero),
        new(Tags.MaxShow, "MaxShow", "Send the size to show in MaxFloor (111).", ShowsNoLess),
        new(Tags.LocateReqd, "LocateReqd", "Locate the shares before a short sale, and send N.", NeedsNoLocate),
    ];

    /// <exception cref="RefusedException">The message has such an instruction.</exception>
    public static void Refuse(Message message, Moment now)
    {
        foreach (var (tag, name, advice, isHarmless) in All)
        {
            if (message.Find(tag) is { } value && !isHarmless(message, tag))
            {
                throw new RefusedException(
                    RejectReason.NotOffered, $"{name} ({tag}) {Spelling.Quote(value)} is not supported. {advice}");
            }
        }

        if (InstantIn(message, Tags.EffectiveTime) > EasternTime.InstantOf(now.Date, now.Time))
        {
            throw new RefusedException(
                RejectReason.NotOffered,
                "EffectiveTime (168) is later than the venue's clock. Send the order when it is to take effect.");
        }
    }

    private static Instruction Only(int tag, string name, params string[] values) => new(
        tag,
        name,
        $"Send {string.Join(" or ", values)}, or leave it out.",
        (message, _) => values.Contains(message.GetString(tag)));

    private static bool IsZero(Message message, int tag) => message.GetDecimal(tag) == 0;

    private static bool ShowsNoLess(Message message, int tag) =>
        SharesIn(message, tag) >= (SharesUnlessZero(message, Tags.MaxFloor) ?? SharesIn(message, Tags.OrderQty));

    private static bool NeedsNoLocate(Message message, int tag) =>
        !message.IsYes(tag) || message.Find(Tags.Side) is FixSides.Buy or FixSides.Sell;

    private sealed record Instruction(int Tag, string Name, string Advice, Func<Message, int, bool> IsHarmless);
}
