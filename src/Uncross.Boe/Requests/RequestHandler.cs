using System.Collections.Concurrent;

namespace Uncross.Boe;

/// <summary>
/// Sends a session's requests to the venue, without waiting for one before the next. The journal's events answer them,
/// so the venue's own reply matters only when it is a failure.
/// </summary>
internal sealed class RequestHandler(SessionContext session)
{
    private readonly RequestTranslator _translator = new(session);
    private readonly ConcurrentQueue<(OpenRequest Request, IReply Reply)> _doubtful = [];
    private readonly SessionSender _sender = session.Venue.NewSessionSender();
    private readonly BoeMessage _reject = new();

    /// <summary>Set once it cannot be said whether a request was applied. The session must end.</summary>
    public string? UnknownOutcome { get; private set; }

    /// <param name="receivedAt">The <see cref="System.Diagnostics.Stopwatch"/> time by which it had come.</param>
    public void Take(BoeMessage message, long receivedAt)
    {
        try
        {
            var request = _translator.Translate(message);
            ResetRisk(message, request.Symbol);
            var limits = new LimitChecks(session.Members, session.Admission.Member, receivedAt);
            var limited = limits.ApplyAsync(request.Symbol, request.Command, CancellationToken.None);
            Submit(
                request, limited.IsCompletedSuccessfully ? limited.Result : limited.AsTask().GetAwaiter().GetResult());
        }
        catch (RefusedException refusal)
        {
            Refuse(message, refusal);
        }
        catch (VenueException)
        {
            Refuse(
                message,
                new RefusedException(ReasonCodes.Unforeseen, "The venue is not answering. Nothing was applied."));
        }
    }

    /// <summary>Answers with the request's own fields, and so spoils the message.</summary>
    public void Refuse(BoeMessage message, RefusedException refusal)
    {
        var orderId = message.Text(Field.OrigClOrdId);
        var cancels = message.Type == MessageType.ModifyOrder && message.Letter(Field.CancelOrigOnReject) == 'Y';
        if (message.Type == MessageType.CancelOrder)
        {
            message[Field.OrigClOrdId].CopyTo(message[Field.ClOrdId]);
        }

        Rejects.Send(message, refusal.Code, refusal.Message, session.Venue.ClockOrRealTime(), session.Output);
        if (cancels)
        {
            CancelOriginal(orderId);
        }
    }

    /// <summary>Answers a request that had gone to its symbol.</summary>
    public void Reject(OpenRequest request, char code, string text, Moment at)
    {
        session.Open.Close(request);
        _reject.Start(request.Type);
        var order = session.Blotter.Find(request.Symbol, request.Command.Order.Id);
        var isNew = request.Type == MessageType.NewOrder;
        OrderFields.Describe(_reject, request.Id, request.Terms, isNew ? request.Origin.Tags : order?.Echo, at.Date);
        Rejects.Send(_reject, code, text, at, session.Output);
        if (request.CancelsIfRejected)
        {
            CancelOriginal(request.Command.Order.Id);
        }
    }

    public void Flush() => _sender.Flush();

    public void TakeFailures()
    {
        while (_doubtful.TryDequeue(out var next))
        {
            if (ReferenceEquals(session.Open.Find(next.Request.Origin.Number), next.Request))
            {
                FailIfNeeded(next.Request, next.Reply);
            }
        }
    }

    private void FailIfNeeded(OpenRequest request, IReply reply)
    {
        try
        {
            reply.ReadOutcome();
        }
        catch (VenueUnavailableException error) when (error.IsOutcomeUnknown)
        {
            UnknownOutcome = "A request's outcome is unknown. Log in again to hear it.";
        }
        catch (VenueException error)
        {
            Reject(request, ReasonCodes.Unforeseen, error.Message, session.Venue.ClockOrRealTime());
        }
    }

    private void CancelOriginal(string id)
    {
        if (session.Blotter.SymbolsOf(id) is [var symbol, ..])
        {
            Apply(new AddressedCommand(symbol, new CancelOrder(new OrderKey(session.Id.Member, id))));
        }
    }

    private void ResetRisk(BoeMessage message, Symbol symbol)
    {
        if (message.Has(Field.RiskReset))
        {
            Apply(RiskResets.UnlockFor(message.Text(Field.RiskReset), session.Id.Member, symbol)
                ?? throw RefusedException.Unsupported(Field.RiskReset, "S, F and C"));
        }
    }

    private void Apply(AddressedCommand command) =>
        session.Venue.SubmitAsync([command], null, session.NewOrigin(), CancellationToken.None)
            .GetAwaiter()
            .GetResult();

    // BOE never resends a request, so none needs an idempotency key.
    private void Submit(OpenRequest request, Command command)
    {
        session.Open.Add(request);
        _sender.Add(new AddressedCommand(request.Symbol, command), key: null, request.Origin, reply =>
        {
            if (!reply.IsNews)
            {
                _doubtful.Enqueue((request, reply));
                session.Wake();
            }
        });
    }
}
