namespace Uncross.Market;

/// <summary>
/// Every rule is handed this: the state to read, the time, and <see cref="Emit"/>, which is the only way to change the
/// state.
/// </summary>
internal sealed class RuleContext
{
    public RuleContext()
    {
        Sweep = new Sweep(State);
        Elections = new Elections(this);
        BuyPegs = new PegPrices(State, State.Places.Buys);
        SellPegs = new PegPrices(State, State.Places.Sells);
    }

    public MarketState State { get; } = new();

    public IEventSink? Sink { get; set; }

    public Action<Explanation>? Witness { get; set; }

    // The clock is not journaled state. Inputs move it, and recovery sets it from the last event's stamp.
    public DateOnly Date { get; set; }

    /// <summary>
    /// The time that events are stamped with. After an outage it is later than the deadline being run.
    /// </summary>
    public TimeOfDay Now { get; set; }

    /// <summary>Every deadline up to and including this time has run.</summary>
    public TimeOfDay Passed { get; set; }

    /// <summary>
    /// This cache holds the state's version when an auction update last found nothing new. It is not journaled, since
    /// losing it only costs one more look.
    /// </summary>
    public long UpdatesCheckedAt { get; set; } = -1;

    public PegPrices BuyPegs { get; }

    public PegPrices SellPegs { get; }

    // These four are scratch space for one input. They are not journaled, and the next input needs nothing from them.
    public Sweep Sweep { get; }

    public Elections Elections { get; }

    public List<Order> OrdersToMove { get; } = [];

    /// <summary>A sale has triggered the short sale price test, which starts once the incoming order is done.</summary>
    public bool IsShortSaleTestDue { get; set; }

    public RuleSettings Settings => State.Settings;

    /// <summary>Applies the event to the state, and writes it to the sink.</summary>
    public void Emit<TEvent>(TEvent happened)
        where TEvent : struct, IEvent
    {
        var stamp = new Stamp(Date, Now, State.Stamp.Seq + (happened.IsPublished ? 1 : 0));
#pragma warning disable UNCROSS001 // The change is journaled on the next line.
        State.Advance(stamp);
        happened.ApplyTo(State);
#pragma warning restore UNCROSS001
        Sink!.Write(stamp, happened);
    }

    /// <summary>Folds in an event that is already in the journal, and sets the clock to its time.</summary>
    [ChangesState]
    public void Replay<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        State.Advance(stamp);
        happened.ApplyTo(State);
        Date = stamp.Date;
        Now = TimeOfDay.Max(stamp.Time, State.DownUntil);
        Passed = Now;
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
