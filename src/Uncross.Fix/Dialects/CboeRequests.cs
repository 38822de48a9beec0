using static Uncross.Fix.RefusedException;

namespace Uncross.Fix;

/// <summary>What Cboe refuses in a request and the venue's own dialect takes, and the other way round.</summary>
internal static class CboeRequests
{
    // Cboe's kinds of peg and of sliding that the venue lacks, each with the nearest that it has.
    private static readonly Dictionary<char, char> NearestExecInst = new()
    {
        ['m'] = ExecInsts.MidpointPeg,
        ['L'] = ExecInsts.MidpointPeg,
        ['U'] = ExecInsts.PrimaryPeg,
    };

    private const string OtherSlides = "LMPmv";

    // The letters of ExecInst (18) that mean something at Cboe. It ignores all others.
    private const string KnownExecInsts = "frRPMQoca";

    /// <summary>Takes out what Cboe ignores, and respells what it takes.</summary>
    public static void Prepare(OrderRequest request)
    {
        var message = request.Message;
        CheckClOrdId(request.ClOrdId);
        if (request.Type == CommandType.Cancel)
        {
            Instruments.RemoveFrom(message);
            return;
        }

        var isPartialPostOnly = message.Find(CboeTags.RoutingInst) is [RoutingInsts.PartialPostOnly, ..];
        ThrowIf(
            isPartialPostOnly || message.IsSetField(CboeTags.MaxRemovePct),
            "Cboe has withdrawn RoutingInst (9303) Q and MaxRemovePct (9618). Send 9303=P for post only.");
        ThrowIf(
            request.Type == CommandType.Cross && message.Find(Tags.CrossType) != FixValues.ContingentCross,
            "CrossType (549) is 2, a contingent cross. The venue has no crossing auction.");
        if (message.Find(Tags.OrdType) is OrdTypes.Market or OrdTypes.Stop or OrdTypes.MarketOnClose)
        {
            message.RemoveField(Tags.Price);
        }

        var isReplace = request.Type == CommandType.Replace;
        Respell(message, Tags.ExecInst, letter => isReplace ? null : ExecInstFor(letter));
        Respell(
            message,
            CboeTags.DisplayIndicator,
            letter => OtherSlides.Contains(letter) ? DisplayIndicators.Slide : letter);
    }

    public static Refuse? Check(OrderRequest request, Command command, SessionContext session)
    {
        var isOption = session.Venue.Listings.Find(request.Symbol)?.Kind == SecurityKind.Option;
        if (request.Type == CommandType.Order && !isOption && !request.Message.IsSetField(Tags.Rule80A))
        {
            throw new RefusedException(
                "An order needs its capacity in Rule80A (47).")
            { Code = ReasonCodes.NoCapacity };
        }

        // The symbol itself judges an id that is live there.
        var symbols = session.Blotter.SymbolsOf(request.ClOrdId);
        if (session.Open.Naming(request.ClOrdId) is { } unanswered)
        {
            symbols.Add(unanswered.Symbol);
        }

        if (request.Type != CommandType.Cancel && symbols.Exists(symbol => symbol != request.Symbol))
        {
            throw new RefusedException(
                RejectReason.DuplicateId, "An order with this ClOrdID (11) is live in another symbol.");
        }

        // Only the symbol knows whether the first copy was applied. If it was, that answer stands in place of this one.
        const string PossDup = "An order with PossDupFlag (43) is not entered. Send it again as a new message.";
        return request is { IsNew: true, IsPossDup: true }
            ? new Refuse(command.Type, ((OrderCommand)command).Order, RejectReason.InvalidTerms, PossDup)
            : null;
    }

    private static void CheckClOrdId(string id) => ThrowIf(
        !CboeIds.IsClOrdId(id), $"ClOrdID (11) is {CboeIds.ClOrdIdRule}.");

    private static char? ExecInstFor(char letter)
    {
        if (NearestExecInst.TryGetValue(letter, out var nearest))
        {
            return nearest;
        }

        return KnownExecInsts.Contains(letter) ? letter : null;
    }

    /// <param name="respell">Gives null for a letter that is dropped.</param>
    private static void Respell(Message message, int tag, Func<char, char?> respell)
    {
        var letters = string.Concat(message.Find(tag)?.Select(respell) ?? []);
        message.RemoveField(tag);
        message.Echo(tag, letters);
    }
}
