namespace Uncross.Fix;

/// <summary>
/// Cboe's purge (35=F with 7700) and the standard's mass cancel (35=q). The session waits for each, so that it covers
/// all the orders sent before it and none sent after.
/// </summary>
internal sealed class KillSwitchRequests(SessionContext session, SessionReports reports)
{
    public static bool IsOne(Message message) => message.Type() == MsgTypes.OrderMassCancelRequest
        || (message.Type() == MsgTypes.OrderCancelRequest && message.IsSetField(CboeTags.MassCancelInst));

    public void Take(Message message)
    {
        // A member that has kept its numbers through a reset resends old messages, and this would cancel newer orders.
        if (message.Header.GetULong(Tags.MsgSeqNum) < session.Numbering.AnsweredBelow)
        {
            return;
        }

        try
        {
            if (message.Type() == MsgTypes.OrderMassCancelRequest)
            {
                var cancelled = Run(message, MassCancelIn(message), isAcknowledgedOnce: false);
                session.Send(KillSwitchMessages.MassCancelReport(message, session.Now, cancelled));
            }
            else
            {
                TakePurge(message);
            }
        }
        catch (RefusedException refusal)
        {
            var reject = KillSwitchMessages.Reject(message, session.Now, refusal);
            reject.Put(Tags.Text, session.Dialect.TextOf(refusal.Code, refusal.Message));
            session.Send(reject);
        }
    }

    private static List<string> RiskGroupsIn(Message message) =>
    [
        .. message.Groups(CboeTags.CustomGroupIDCnt).Append<QuickFix.FieldMap>(message)
            .Select(fields => fields.Find(CboeTags.CustomGroupID))
            .OfType<string>(),
    ];

    private static void CheckPurge(Message message, PurgeInstruction instruction, List<string> riskGroups)
    {
        RefusedException.ThrowIf(
            instruction.IsAcknowledged && !message.IsSetField(CboeTags.MassCancelID),
            "MassCancelInst (7700) with S or B needs a MassCancelID (7695).");
        RefusedException.ThrowIf(
            instruction.IsForOneFirm && !message.Header.IsSetField(Tags.OnBehalfOfCompID),
            "MassCancelInst (7700) F needs an OnBehalfOfCompID (115).");
        RefusedException.ThrowIf(
            instruction.LocksOut && riskGroups.Count > 0,
            "A lock-out is of the whole member. Send it with no CustomGroupID (7699).");
    }

    private void TakePurge(Message message)
    {
        var letters = message.GetString(CboeTags.MassCancelInst);
        var instruction = PurgeInstruction.Read(letters)
            ?? throw RefusedException.Unsupported("MassCancelInst (7700)", letters, PurgeInstruction.Form);
        var riskGroups = RiskGroupsIn(message);
        CheckPurge(message, instruction, riskGroups);
        var purge = new Purge(session.Id.Member)
        {
            Symbols = SymbolsIn(message, isUnderlying: false) ?? SymbolsOfUnit(message),
            LockOut = instruction.LocksOut,
            Firm = instruction.IsForOneFirm ? message.Header.GetString(Tags.OnBehalfOfCompID).Trim() : "",
            RiskGroups = riskGroups,
        };
        var cancelled = Run(message, purge, isAcknowledgedOnce: !instruction.ReportsEach);
        if (instruction.IsAcknowledged)
        {
            session.Send(KillSwitchMessages.PurgeAcknowledgment(message, session.Now, cancelled));
        }
    }

    private Purge MassCancelIn(Message message)
    {
        var type = message.GetString(Tags.MassCancelRequestType);
        if (type == MassCancelTypes.Underlying)
        {
            message.Echo(Tags.Symbol, message.Find(Tags.UnderlyingSymbol));
        }

        var symbols = type switch
        {
            MassCancelTypes.All => null,
            MassCancelTypes.Security or MassCancelTypes.Underlying =>
                SymbolsIn(message, isUnderlying: type == MassCancelTypes.Underlying)
                ?? throw new RefusedException($"MassCancelRequestType (530) {type} needs a Symbol (55)."),
            _ => throw RefusedException.Unsupported("MassCancelRequestType (530)", type, "1, 2 and 7"),
        };
        var side = message.IsSetField(Tags.Side) ? OrderFields.SideIn(message) : (Side?)null;
        return new Purge(session.Id.Member) { Symbols = symbols, Side = side };
    }

    /// <summary>Null if the message names none. An option's root, with no series, stands for all its series.</summary>
    private IReadOnlyList<Symbol>? SymbolsIn(Message message, bool isUnderlying)
    {
        if (message.Find(Tags.Symbol) is null or FixValues.NoSymbol)
        {
            return null;
        }

        var listings = Ask(() => session.Venue.FreshListingsAsync(CancellationToken.None));
        var symbol = Instruments.Find(message, listings)!.Value;
        var meansSeries = isUnderlying || message.Find(Tags.SecurityType) == FixValues.Option;
        return meansSeries && listings.Find(symbol)?.Kind != SecurityKind.Option ? listings.SeriesOf(symbol) : [symbol];
    }

    /// <summary>Null for every unit.</summary>
    private List<Symbol>? SymbolsOfUnit(Message message)
    {
        var unit = message.IsSetField(CboeTags.MatchingUnit) ? message.GetInt(CboeTags.MatchingUnit) : 0;
        if (unit == 0)
        {
            return null;
        }

        var listings = Ask(() => session.Venue.FreshListingsAsync(CancellationToken.None));
        return session.Members.Units.SymbolsOf(unit, listings)
            ?? throw new RefusedException($"The venue has no MatchingUnit (25017) {unit}.");
    }

    /// <returns>How many orders it cancelled. The session has had their reports by then.</returns>
    private int Run(Message message, Purge purge, bool isAcknowledgedOnce)
    {
        var seq = message.Header.GetULong(Tags.MsgSeqNum);
        var origin = session.OriginOf(seq);
        origin.AcknowledgedOnce = isAcknowledgedOnce;
        var cancelled = Ask(() => purge.RunAsync(session.Members, session.KeyOf(seq, "purge"), origin));
        reports.ReadAll();
        return cancelled;
    }

    private static T Ask<T>(Func<Task<T>> question)
    {
        try
        {
            return question().GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is VenueException or JournalException)
        {
            throw new RefusedException(
                RejectReason.InternalError,
                "The venue is not answering, so some orders may still be live. Send it again.");
        }
    }
}
