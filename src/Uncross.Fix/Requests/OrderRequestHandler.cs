using System.Collections.Concurrent;

namespace Uncross.Fix;

/// <summary>
/// Sends a member's requests to the venue, without waiting for one before the next. The journal's events answer them.
/// The venue's own reply matters only where there are no new events: for a repeat, or when the venue could not be
/// reached.
/// </summary>
internal sealed class OrderRequestHandler(SessionContext session)
{
    private readonly RequestTranslator _translator = new(
        session.Venue, session.Id.Member, session.Blotter, session.Open, session.Dialect);
    private readonly ConcurrentQueue<(OrderRequest OrderRequest, IReply Reply)> _replies = [];
    private readonly SessionSender _sender = session.Venue.NewSessionSender();

    /// <summary>
    /// Set once it cannot be said whether a request was applied. The session must end, so that the member resends it.
    /// </summary>
    public string? UnknownOutcome { get; private set; }

    private OpenRequests Open => session.Open;

    /// <param name="fillsGap">It answers our resend request.</param>
    public void Take(OrderRequest request, bool fillsGap)
    {
        request.CheckRequiredTags();
        var mayRepeat = request.IsPossDup || request.IsPossResend;
        var isRepeat = mayRepeat && Open.IsRepeat(request, fillsGap && !request.IsPossResend);
        if (isRepeat || Open.WasAnsweredBeforeReset(request) || session.Dialect.Ignores(request))
        {
            return;
        }

        if (request.IsByOrderId)
        {
            request.Named = session.Blotter.FindByOrderId(request.Message.GetString(Tags.OrderID));
        }

        try
        {
            if (session.Admission.Member.Rate is { } rate && !request.IsPossDup && !rate.TryTake(1))
            {
                throw new RefusedException(RejectReason.LimitExceeded, rate.Excess) { Code = ReasonCodes.MessageRate };
            }

            Submit(request);
        }
        catch (RefusedException refusal)
        {
            Refuse(request, refusal);
        }
        catch (VenueException error)
        {
            Fail(request, error, wasSent: false);
        }
    }

    public void Flush() => _sender.Flush();

    public void TakeReplies()
    {
        for (var count = _replies.Count; count > 0 && _replies.TryDequeue(out var next); count--)
        {
            if (Open.Contains(next.OrderRequest) && !Settle(next.OrderRequest, next.Reply))
            {
                _replies.Enqueue(next);
            }
        }
    }

    /// <summary>Tells the member of a refusal, and cancels the order of a replace that asks for that.</summary>
    public void SendRefusal(OrderRequest request, RefusedException refusal, string execId, Moment at)
    {
        var reject = RejectMessages.Of(request, session.Blotter, execId, at, refusal);
        session.Dialect.FinishReject(reject, refusal);
        session.Store.RequireSave();
        session.Send(reject);
        if (request.Type == CommandType.Replace && request.Message.IsYes(CboeTags.CancelOrigOnReject))
        {
            CancelOriginal(request);
        }
    }

    // It waits for the venue, so that the cancel is stored before the reject is.
    private void CancelOriginal(OrderRequest request)
    {
        var symbol = request.Symbol == default ? (Symbol?)null : request.Symbol;
        if (session.Blotter.FindLatest(symbol, request.OrderId) is { Leaves: > 0 } order && order.Id == request.OrderId)
        {
            var cancel = new CancelOrder(new OrderKey(session.Id.Member, order.Id));
            Apply(
                new AddressedCommand(new Symbol(order.Symbol), cancel),
                key: null,
                new Origin { Session = session.Id.Name });
        }
    }

    private void Apply(AddressedCommand command, string? key, Origin origin) =>
        session.Venue.SubmitAsync([command], key, origin, CancellationToken.None).GetAwaiter().GetResult();

    // Blocks only to ask after a symbol that this node does not know.
    private Command Translate(OrderRequest request)
    {
        try
        {
            return _translator.Translate(request);
        }
        catch (RefusedException refusal) when (refusal.Reason == RejectReason.NotListed)
        {
            session.Venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();
            return _translator.Translate(request);
        }
    }

    // Blocks only for what the member's limits need to know.
    private Command Checked(OrderRequest request, Command command)
    {
        if (session.Dialect.Check(request, command, session) is { } refusal)
        {
            return refusal;
        }

        ResetRisk(request);
        var limits = new LimitChecks(session.Members, session.Admission.Member, request.ReceivedAt);
        return limits.ApplyAsync(request.Symbol, command, CancellationToken.None).AsTask().GetAwaiter().GetResult();
    }

    private void ResetRisk(OrderRequest request)
    {
        if (request.IsNew && request.Message.Find(CboeTags.RiskReset) is { } letters)
        {
            var unlock = RiskResets.UnlockFor(letters, session.Id.Member, request.Symbol)
                ?? throw RefusedException.Unsupported("RiskReset (7692)", letters, RiskResets.Form);
            Apply(unlock, session.KeyOf(request.Seq, $"{request.ClOrdId}\nunlock"), session.OriginOf(request.Seq));
        }
    }

    private void Submit(OrderRequest request)
    {
        var origin = session.OriginOf(request.Seq);
        session.Dialect.Prepare(request);
        request.Describe(origin);
        var command = Translate(request);
        var addressed = new AddressedCommand(request.Symbol, Checked(request, command)) { AsSent = command };
        Open.Add(request);
        var key = session.KeyOf(request.Seq, request.ClOrdId);
        _sender.Add(addressed, key, origin, reply =>
        {
            _replies.Enqueue((request, reply));

            // The journal's record wakes the session for the rest.
            if (!reply.IsNews)
            {
                session.Wake();
            }
        });
        if (!request.IsPossDup && !request.Message.IsSetField(CboeTags.RiskReset))
        {
            session.Unsaved.NoteOrdinary(request.Seq);
        }
    }

    /// <returns>False if the session has yet to read the events that answer the request.</returns>
    private bool Settle(OrderRequest request, IReply reply)
    {
        Outcome outcome;
        try
        {
            outcome = reply.ReadOutcome();
        }
        catch (VenueException error)
        {
            Fail(request, error, wasSent: true);
            return true;
        }

        if (outcome is [.., var last] && last.Event.Stamp.Seq > session.Blotter.CursorOf(request.Symbol).Seq)
        {
            return false;
        }

        // Its events were read before it came, so it is a repeat. Only a rejection has gone unreported.
        if (outcome.Select(result => result.Event.Event).OfType<Rejected>().ToList() is [var rejected])
        {
            Refuse(request, new RefusedException(rejected.Reason, rejected.Text));
        }
        else
        {
            Open.Close(request, session.Now.Date);
        }

        return true;
    }

    private void Fail(OrderRequest request, VenueException error, bool wasSent)
    {
        if (error is KeyReusedException && request.IsPossDup)
        {
            // It was applied the first time, when it read differently because the order stood differently.
            Open.Close(request, session.Now.Date);
        }
        else if (error is KeyReusedException)
        {
            const string Text = "The journal already has this sequence number. Log on with ResetSeqNumFlag (141).";
            Refuse(request, new RefusedException(RejectReason.InternalError, Text));
        }
        else if (WasNeverApplied(request, error, wasSent))
        {
            var reason = error is UnlistedSymbolException ? RejectReason.NotListed : RejectReason.InternalError;
            var text = wasSent ? error.Message : "The venue is not answering. Nothing was applied.";
            Refuse(request, new RefusedException(reason, text));
        }
        else
        {
            UnknownOutcome ??= $"The outcome of message {request.Seq} is unknown. "
                + "Log on again and resend it when asked; it will be applied once.";
            if (!wasSent)
            {
                Open.Add(request);
            }
        }
    }

    // A possible duplicate may have been applied when it was first sent.
    private static bool WasNeverApplied(OrderRequest request, VenueException error, bool wasSent)
    {
        var mayBeApplied = wasSent && error is VenueUnavailableException { IsOutcomeUnknown: true };
        return !request.IsPossDup && !mayBeApplied;
    }

    private void Refuse(OrderRequest request, RefusedException refusal)
    {
        Open.Close(request, session.Now.Date);
        SendRefusal(request, refusal, session.Dialect.ExecIdOfRefusal(session.Store), session.Now);
    }
}
