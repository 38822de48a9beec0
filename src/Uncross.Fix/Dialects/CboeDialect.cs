namespace Uncross.Fix;

/// <summary>FIX as Cboe speaks it. See docs/cboe-fix.md.</summary>
internal sealed class CboeDialect(Venue venue) : FixDialect
{
    // The first digit of an ExecID that is no trade's.
    private const char OrderChange = 'E';
    private const char Restatement = 'D';
    private const char BuyAmendment = 'U';
    private const char SellAmendment = 'V';
    private const char Refusal = 'J';

    private const ulong RefusalsInEpoch = 100_000_000;

    public override string DictionaryPath => PathOf("UncrossCboeFIX42.xml");

    public override IEnumerable<int> EchoedTerms { get; } =
        [Tags.ExecInst, Tags.MaxFloor, CboeTags.DiscretionAmount, Tags.ExpireTime];

    public override bool ChangesKindOfSale => true;

    public override bool Ignores(OrderRequest request) => request is { IsNew: true, IsPossResend: true };

    public override void Prepare(OrderRequest request) => CboeRequests.Prepare(request);

    public override Refuse? Check(OrderRequest request, Command command, SessionContext session) =>
        CboeRequests.Check(request, command, session);

    public override string ExecIdOf(OrderReport report)
    {
        var ids = venue.ExecutionIdsOf(report.Symbol);
        var isBuy = report.Order.Terms.Side == Side.Buy;
        var seq = report.Stamp.Seq;
        return ExecutionIds.Text(report.Kind switch
        {
            ReportKind.Filled => ids.OfTrade(report.Trade!.Id, report.Trade.Kind),
            ReportKind.Busted or ReportKind.Corrected => ids.Of(isBuy ? BuyAmendment : SellAmendment, seq),
            ReportKind.Decremented or ReportKind.MatchedForClose => ids.Of(Restatement, seq),
            _ => ids.Of(OrderChange, seq),
        });
    }

    public override string ExecIdOfEvent(Symbol symbol, Stamp stamp) =>
        ExecutionIds.Text(venue.ExecutionIdsOf(symbol).Of(OrderChange, stamp.Seq));

    public override string ExecIdOfRefusal(SessionStore store) =>
        Refusal + Base36.Text(((ulong)store.Epoch * RefusalsInEpoch) + store.NextOut, length: 8);

    public override string TextOf(char code, string text) => $"{code}: {text}";

    public override void Finish(Message message, OrderReport report)
    {
        switch (report.Kind)
        {
            case ReportKind.Accepted:
                message.Put(CboeTags.TradeLiquidityIndicator, $"{LiquidityCodes.BaseOf(report, hasWaiting: false)}");
                break;
            case ReportKind.Filled:
                FinishFill(message, report);
                break;
            case ReportKind.Cancelled:
                message.Put(
                    Tags.Text, TextOf(ReasonCodes.Of(report), Keywords<CancelReason>.NameOf(report.Reason!.Value)));
                break;
            case ReportKind.Busted or ReportKind.Corrected:
                message.Put(Tags.OrigTime, report.Trade!.At);
                break;
        }
    }

    public override void FinishReject(Message reject, RefusedException refusal)
    {
        var isTooLate = reject.Find(Tags.CxlRejReason) == CxlRejReasons.TooLateToCancel;
        reject.Put(
            Tags.Text, TextOf(isTooLate ? ReasonCodes.TooLateToCancel : refusal.Code, reject.GetString(Tags.Text)));

        // Cboe has neither of these two values.
        if (reject.Find(Tags.OrdRejReason) == OrdRejReasons.TooLateToEnter)
        {
            reject.Put(Tags.OrdRejReason, OrdRejReasons.BrokerOption);
        }

        if (reject.Find(Tags.CxlRejReason) == CxlRejReasons.BrokerOption)
        {
            reject.Put(Tags.CxlRejReason, CxlRejReasons.TooLateToCancel);
        }
    }

    private static void FinishFill(Message message, OrderReport report)
    {
        var letters = $"{LiquidityCodes.BaseOf(report, hasWaiting: false)}{LiquidityCodes.SubOf(report)}";
        message.Put(CboeTags.TradeLiquidityIndicator, letters);

        // The venue charges no fees, so the code says only what a fee would depend on.
        message.Put(CboeTags.FeeCode, letters);
        var contra = new QuickFix.Group(Tags.NoContraBrokers, Tags.ContraBroker);
        contra.Put(Tags.ContraBroker, Roster.CboeCompId);
        message.AddGroup(contra);
    }
}
