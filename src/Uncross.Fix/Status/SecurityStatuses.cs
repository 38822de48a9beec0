using System.Collections.Concurrent;

namespace Uncross.Fix;

/// <summary>
/// Answers security status requests (35=e), and pushes each change in a symbol to which this connection has subscribed.
/// </summary>
internal sealed class SecurityStatuses(Venue venue, Action<Message> send, Action wake) : IDisposable
{
    public const int MaxSubscriptions = 1000;

    private readonly Dictionary<Symbol, Subscription> _subscriptions = [];
    private readonly ConcurrentQueue<(Subscription Subscription, TradingState State)> _changes = [];
    private volatile string? _fault;

    /// <summary>Set once a subscription has failed. The session must end, or the member would miss a halt.</summary>
    public string? Fault => _fault;

    public void Take(Message request)
    {
        try
        {
            Take(request, SymbolOf(request));
        }
        catch (RefusedException refusal)
        {
            send(Reply(request, TradingStatuses.Unknown, refusal.Message));
        }
        catch (VenueException error)
        {
            send(RejectMessages.OfBusiness(request, BusinessRejectReasons.ApplicationNotAvailable, error.Message));
        }
    }

    public void ReportChanges()
    {
        while (_changes.TryDequeue(out var change))
        {
            var (subscription, state) = change;
            if (!subscription.Ending.IsCancellationRequested)
            {
                var status = Status(subscription.Request, state, subscription.WasHalted);
                status.Put(Tags.UnsolicitedIndicator, FixValues.Yes);
                subscription.WasHalted = state.Halt is not null;
                send(status);
            }
        }
    }

    public void Dispose() => _subscriptions.Keys.ToList().ForEach(Unsubscribe);

    private static Message Reply(Message request, string status, string text)
    {
        var reply = Fields.NewMessage(MsgTypes.SecurityStatus);
        reply.Echo(Tags.SecurityStatusReqID, request.Find(Tags.SecurityStatusReqID));
        Instruments.Echo(request, reply);
        reply.Put(Tags.UnsolicitedIndicator, FixValues.No);
        reply.Put(Tags.SecurityTradingStatus, status);
        reply.Put(Tags.Text, text);
        return reply;
    }

    private static Message Status(Message request, TradingState state, bool wasHalted)
    {
        var code = state switch
        {
            { Halt: not null } => TradingStatuses.Halt,
            { Phase: Phase.Closed or Phase.Queuing } => TradingStatuses.NotAvailable,
            _ when wasHalted => TradingStatuses.Resume,
            _ => TradingStatuses.ReadyToTrade,
        };
        var phase = Keywords<Phase>.NameOf(state.Phase);
        var text = state.Halt is { } halt ? $"{phase}: {Keywords<HaltKind>.NameOf(halt)}" : phase;
        var status = Reply(request, code, text);
        status.Put(Tags.TransactTime, state.At);
        status.Put(Tags.HaltReasonChar, state.Halt switch
        {
            null => null,
            HaltKind.News => HaltReasons.NewsPending,
            HaltKind.Volatility => HaltReasons.OrderImbalance,
            _ => HaltReasons.AdditionalInformation,
        });
        return status;
    }

    private Symbol SymbolOf(Message request)
    {
        try
        {
            return Instruments.Find(request, venue.Listings)!.Value;
        }
        catch (RefusedException refusal) when (refusal.Reason == RejectReason.NotListed)
        {
            var listings = venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult();
            return Instruments.Find(request, listings)!.Value;
        }
    }

    private void Take(Message request, Symbol symbol)
    {
        var type = request.Find(Tags.SubscriptionRequestType);
        if (type is SubscriptionTypes.Subscribe or SubscriptionTypes.Unsubscribe)
        {
            Unsubscribe(symbol);
        }

        if (type == SubscriptionTypes.Subscribe && _subscriptions.Count >= MaxSubscriptions)
        {
            var excess = $"A connection subscribes to at most {MaxSubscriptions} symbols.";
            send(RejectMessages.OfBusiness(request, BusinessRejectReasons.Other, excess));
        }
        else if (type != SubscriptionTypes.Unsubscribe)
        {
            Answer(request, symbol, subscribes: type == SubscriptionTypes.Subscribe);
        }
    }

    private void Answer(Message request, Symbol symbol, bool subscribes)
    {
        // The journal's length is read before the status, so that no change can fall between the two.
        var firstRecord = venue.JournalOf(symbol).Length + 1;
        var status = venue.StatusAsync(symbol, CancellationToken.None).GetAwaiter().GetResult();
        var reader = new TradingStateReader(status, venue.JournalOf(symbol));
        send(Status(request, reader.State with { At = venue.Clock.Now }, wasHalted: false));
        if (subscribes)
        {
            var subscription = new Subscription(request) { WasHalted = reader.State.Halt is not null };
            var records = venue.FollowAsync(symbol, firstRecord, subscription.Ending.Token);
            _subscriptions[symbol] = subscription;
            _ = Task.Run(() => FollowAsync(subscription, records, reader));
        }
    }

    private async Task FollowAsync(
        Subscription subscription, IAsyncEnumerable<JournalRecord> records, TradingStateReader reader)
    {
        try
        {
            await foreach (var record in records)
            {
                foreach (var state in reader.ChangesIn(record))
                {
                    _changes.Enqueue((subscription, state));
                    wake();
                }
            }
        }
        catch (Exception error) when (error is JournalException or VenueException or OperationCanceledException)
        {
            // Whatever ended the records, what follows tells the member.
        }
        finally
        {
            if (!subscription.Ending.IsCancellationRequested)
            {
                _fault = "A security status subscription has failed. Log on and subscribe again.";
                wake();
            }
        }
    }

    private void Unsubscribe(Symbol symbol)
    {
        if (_subscriptions.Remove(symbol, out var subscription))
        {
            subscription.Ending.Cancel();
        }
    }

    private sealed record Subscription(Message Request)
    {
        public CancellationTokenSource Ending { get; } = new();

        public bool WasHalted { get; set; }
    }
}
