namespace Uncross.Market;

/// <summary>
/// The market in one symbol. Give it a <see cref="StartDay"/>, a <see cref="ListSymbol"/>, and then commands and times
/// in order; it writes what happens to a sink. It reads no clock and is not thread-safe.
/// </summary>
public sealed class SymbolMarket(Symbol symbol)
{
    public Symbol Symbol { get; } = symbol;

    public Listing? Listing => throw new NotImplementedException();

    /// <summary>The running day, the latest time that this symbol has seen, and its last published <c>seq</c>.</summary>
    public Stamp Now => throw new NotImplementedException();

    /// <summary>The earliest time at which <see cref="AdvanceTo"/> may have something to do. Null once the day is over.</summary>
    public TimeOfDay? NextDeadline => throw new NotImplementedException();

    public Condition Condition => throw new NotImplementedException();

    /// <summary>
    /// Runs the deadlines due up to and including <paramref name="time"/>, then the command. A time before
    /// <see cref="Now"/> is taken as now. <see cref="StartDay"/> ignores the time and finishes the running day first.
    /// </summary>
    public void Handle(TimeOfDay time, Command command, IEventSink sink) => throw new NotImplementedException();

    /// <summary>Runs the deadlines due up to and including <paramref name="time"/>. How time is cut into steps changes no event.</summary>
    public void AdvanceTo(TimeOfDay time, IEventSink sink) => throw new NotImplementedException();

    /// <summary>Folds in an event that this symbol wrote earlier, or one of a snapshot. No rule runs.</summary>
    public void Apply<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : IEvent => throw new NotImplementedException();

    /// <summary>Writes the whole state as a short run of events, which <see cref="Apply"/> folds into a new market.</summary>
    public void WriteSnapshot(IEventSink sink) => throw new NotImplementedException();

    /// <summary>Null until the symbol is listed.</summary>
    public SymbolStatus? Status() => throw new NotImplementedException();

    public Depth Depth(int levels = int.MaxValue) => throw new NotImplementedException();

    /// <summary>Every live order, oldest first.</summary>
    public IReadOnlyList<OrderView> Orders() => throw new NotImplementedException();

    public OrderView? Find(OrderKey order) => throw new NotImplementedException();
}
