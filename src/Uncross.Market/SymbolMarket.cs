namespace Uncross.Market;

/// <summary>
/// The market in one symbol. Give it a <see cref="StartDay"/>, a <see cref="ListSymbol"/>, and then commands and times
/// in order; it writes what happens to a sink. It reads no clock and is not thread-safe. If a call throws, the
/// market is part-way through a command: discard it, and fold its earlier events into a new one.
/// </summary>
public sealed class SymbolMarket(Symbol symbol)
{
    private readonly RuleContext _context = new();

    public Symbol Symbol { get; } = symbol;

    public Listing? Listing => State.Listing;

    /// <summary>
    /// The running day, the latest time that this symbol has seen, and its last published <c>seq</c>.
    /// </summary>
    public Stamp Now => new(_context.Date, _context.Now, State.Stamp.Seq);

    /// <summary>
    /// The earliest time at which <see cref="AdvanceTo"/> may have something to do. Null once the day is over.
    /// </summary>
    public TimeOfDay? NextDeadline => Deadlines.OrNull(Deadlines.Next(_context));

    public Condition Condition => State.Condition;

    /// <summary>As in <see cref="Status"/>, which costs more.</summary>
    public Quote Nbbo => State.Nbbo;

    /// <summary>The settings of the running day.</summary>
    public RuleSettings Settings => State.Settings;

    /// <summary>
    /// This is told why each auction ran, or did not, as it is decided. If it is null, no explanation is built.
    /// </summary>
    public Action<Explanation>? Witness { get => _context.Witness; set => _context.Witness = value; }

    private MarketState State => _context.State;

    /// <summary>
    /// Runs the deadlines due up to and including <paramref name="time"/>, then the command. A time before
    /// <see cref="Now"/> is taken as now. <see cref="StartDay"/> ignores the time and finishes the running day first.
    /// </summary>
    public void Handle(TimeOfDay time, Command command, IEventSink sink)
    {
        ArgumentNullException.ThrowIfNull(command);
        AdvanceTo(command is StartDay ? _context.Now : time, sink);
        Dispatch.Handle(_context, command);
        OptionSeries.AnnounceCondition(_context);
    }

    /// <summary>
    /// Runs the deadlines due up to and including <paramref name="time"/>. How time is cut into steps changes no event.
    /// </summary>
    public void AdvanceTo(TimeOfDay time, IEventSink sink)
    {
        ArgumentNullException.ThrowIfNull(sink);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            time.Nanoseconds, TimeOfDay.LastInstant.Nanoseconds, nameof(time));
        _context.Sink = sink;
        if (time > _context.Now)
        {
            Deadlines.RunUntil(_context, time);
        }
    }

    /// <summary>Folds in an event that this symbol wrote earlier, or one of a snapshot. No rule runs.</summary>
    public void Apply<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
#pragma warning disable UNCROSS001 // The event comes from the journal, and no rule runs.
        _context.Replay(stamp, happened);
#pragma warning restore UNCROSS001
    }

    /// <summary>
    /// Writes the whole state as a short run of events, which <see cref="Apply"/> folds into a new market.
    /// </summary>
    public void WriteSnapshot(IEventSink sink) => new SnapshotWriter(State, sink).WriteAll();

    /// <summary>Returns null until the symbol is listed.</summary>
    public SymbolStatus? Status() => Listing is { } listing ? ViewBuilder.Status(this, State, listing) : null;

    public Depth Depth(int levels = int.MaxValue) =>
        new(ViewBuilder.Depth(State.Places.Buys, levels), ViewBuilder.Depth(State.Places.Sells, levels));

    /// <summary>Every live order, oldest first.</summary>
    public IReadOnlyList<OrderView> Orders() => State.Orders.OldestFirst().ConvertAll(order => order.View());

    public OrderView? Find(OrderKey order) => State.Orders.Find(order)?.View();

    /// <summary>Returns a time of the settings as it falls today, which is sooner on an early close.</summary>
    public TimeOfDay Today(TimeOfDay time) => State.Today(time);

    /// <summary>The step between the prices at which orders may be entered, around that price.</summary>
    public Price TickAt(Price price) => State.Ticks.StepAt(price);

    /// <summary>Whether a new order of that member's, with those terms, would be taken at <see cref="Now"/>.</summary>
    public bool Takes(string member, in OrderTerms terms) =>
        Listing is not null
        && KillSwitch.ForSide(State, member, terms.Side) is null
        && TermsChecks.Check(State, terms) is null
        && OrderWindows.ForEntry(_context, terms) is null;
}
