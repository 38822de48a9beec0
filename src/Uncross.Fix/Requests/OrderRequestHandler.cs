using System.Collections.Concurrent;

namespace Uncross.Fix;

/// <summary>
/// Sends a member's requests to the venue, without waiting for one before the next. The journal's events answer them.
/// The venue's own reply matters only where there are no new events: for a repeat, or when the venue could not be
/// reached.
/// </summary>
internal sealed class OrderRequestHandler(
    Venue venue,
    VenueMember member,
    SessionStore store,
    Blotter blotter,
    OpenRequests open,
    Action<Message> send,
    Action wake)
{
    private readonly RequestTranslator _translator = new(venue, member.Name, blotter, open);
    private readonly ConcurrentQueue<(OrderRequest OrderRequest, Task<Outcome> Reply)> _replies = [];

    /// <summary>
    /// Set once it cannot be said whether a request was applied. The session must end, so that the member resends it.
    /// </summary>
    public string? UnknownOutcome { get; private set; }

    /// <param name="fillsGap">It answers our resend request.</param>
    public void Take(OrderRequest request, bool fillsGap)
    {
        request.CheckRequiredTags();
        var mayRepeat = request.IsPossDup || request.IsPossResend;
        var isRepeat = mayRepeat && open.IsRepeat(request, fillsGap && !request.IsPossResend);
        if (isRepeat || open.WasAnsweredBeforeReset(request))
        {
            return;
        }

        if (request.IsByOrderId)
        {
            request.Named = blotter.FindByOrderId(request.Message.GetString(Tags.OrderID));
        }

        try
        {
            if (member.Rate is { } rate && !request.IsPossDup && !rate.TryTake(1))
            {
                throw new RefusedException(RejectReason.LimitExceeded, rate.Excess);
            }

            Submit(request, CommandOf(request));
        }
        catch (RefusedException refusal)
        {
            Refuse(request, refusal.Reason, refusal.Message);
        }
        catch (VenueException error)
        {
            Fail(request, error, wasSent: false);
        }
    }

    public void TakeReplies()
    {
        for (var count = _replies.Count; count > 0 && _replies.TryDequeue(out var next); count--)
        {
            if (open.Contains(next.OrderRequest) && !Settle(next.OrderRequest, next.Reply))
            {
                _replies.Enqueue(next);
            }
        }
    }

    // Blocks only to ask after a symbol that this node does not know, or for what the member's limits need to know.
    private AddressedCommand CommandOf(OrderRequest request)
    {
        Command command;
        try
        {
            command = _translator.Translate(request);
        }
        catch (RefusedException refusal) when (refusal.Reason == RejectReason.NotListed)
        {
            venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();
            command = _translator.Translate(request);
        }

        var limited = member.Limits.ApplyAsync(venue, request.Symbol, command, CancellationToken.None);
        return new AddressedCommand(request.Symbol, limited.AsTask().GetAwaiter().GetResult()) { AsSent = command };
    }

    private void Submit(OrderRequest request, AddressedCommand command)
    {
        open.Add(request);
        var key = open.KeyOf(member.Name, request);
        var submitted = venue.SubmitAsync([command], key, CancellationToken.None);
        submitted.ContinueWith(
            reply =>
            {
                _replies.Enqueue((request, reply));
                wake();
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
    }

    /// <returns>False if the session has yet to read the events that answer the request.</returns>
    private bool Settle(OrderRequest request, Task<Outcome> reply)
    {
        if (!reply.IsCompletedSuccessfully)
        {
            Fail(request, reply.Exception?.InnerException, wasSent: true);
            return true;
        }

        if (reply.Result is [.., var last] && last.Event.Stamp.Seq > blotter.CursorOf(request.Symbol).Seq)
        {
            return false;
        }

        // Its events were read before it came, so it is a repeat. Only a rejection has gone unreported.
        if (reply.Result.Select(result => result.Event.Event).OfType<Rejected>().ToList() is [var rejected])
        {
            Refuse(request, rejected.Reason, rejected.Text);
        }
        else
        {
            open.Close(request, Now.Date);
        }

        return true;
    }

    private void Fail(OrderRequest request, Exception? error, bool wasSent)
    {
        if (error is KeyReusedException)
        {
            // It was applied the first time, when it read differently because the order stood differently.
            open.Close(request, Now.Date);
        }
        else if (error is VenueException && WasNeverApplied(request, error, wasSent))
        {
            var reason = error is UnlistedSymbolException ? RejectReason.NotListed : RejectReason.InternalError;
            Refuse(request, reason, wasSent ? error.Message : "The venue is not answering. Nothing was applied.");
        }
        else
        {
            UnknownOutcome ??= $"The outcome of message {request.Seq} is unknown. "
                + "Log on again and resend it when asked; it will be applied once.";
            if (!wasSent)
            {
                open.Add(request);
            }
        }
    }

    // A possible duplicate may have been applied when it was first sent.
    private static bool WasNeverApplied(OrderRequest request, Exception error, bool wasSent)
    {
        var mayBeApplied = wasSent && error is VenueUnavailableException { IsOutcomeUnknown: true };
        return !request.IsPossDup && !mayBeApplied;
    }

    private void Refuse(OrderRequest request, RejectReason reason, string text)
    {
        open.Close(request, Now.Date);
        var execId = $"R{store.Epoch}-{store.NextOut}";
        send(RejectMessages.Of(request, blotter, execId, Now, reason, text));
    }

    private Moment Now
    {
        get
        {
            try
            {
                return venue.Clock.Now;
            }
            catch (VenueUnavailableException)
            {
                var (date, time) = EasternTime.At(DateTimeOffset.UtcNow);
                return new Moment(date, time);
            }
        }
    }
}
