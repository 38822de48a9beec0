namespace Uncross.Market;

/// <summary>What every rule is handed: the state to read, the time, and <see cref="Emit"/>, the only way to change anything.</summary>
internal sealed class RuleContext
{
    public RuleContext()
    {
        Sweep = new Sweep(State);
        Elections = new Elections(this);
    }

    public MarketState State { get; } = new();

    public IEventSink? Sink { get; set; }

    public Action<Explanation>? Witness { get; set; }

    public DateOnly Date { get; set; }

    /// <summary>The time that events are stamped with. After an outage it is later than the deadline being run.</summary>
    public TimeOfDay Now { get; set; }

    /// <summary>Every deadline up to and including this time has run.</summary>
    public TimeOfDay Passed { get; set; }

    /// <summary>The state's version when an auction update last found nothing new. Losing it only costs one more look.</summary>
    public long UpdatesCheckedAt { get; set; } = -1;

    // Working space, empty between inputs.
    public Sweep Sweep { get; }

    public Elections Elections { get; }

    public List<Order> OrdersToMove { get; } = [];

    public RuleSettings Settings => State.Settings;

    public void Emit<TEvent>(TEvent happened)
        where TEvent : struct, IEvent
    {
        var stamp = new Stamp(Date, Now, State.Stamp.Seq + (happened.IsPublished ? 1 : 0));
        State.Advance(stamp);
        happened.ApplyTo(State);
        Sink!.Write(stamp, happened);
    }

    /// <summary>Cancels all that is left of the order.</summary>
    public void Cancel(Order order, CancelReason reason) => Emit(new Cancelled(order.Key, order.Open, 0, reason));

    public void CancelAll(IEnumerable<Order> orders, CancelReason reason)
    {
        foreach (var order in orders.OldestFirst())
        {
            Cancel(order, reason);
        }
    }
}

/// <summary>Why a rule turns a command down. A rule that returns one has emitted nothing.</summary>
internal sealed record Refusal(RejectReason Reason, string Text);
