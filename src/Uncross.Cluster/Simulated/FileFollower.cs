namespace Uncross.Cluster;

/// <summary>
/// One symbol's place in the file that is being served, and whether its book is still the file's alone.
/// </summary>
internal sealed class FileFollower(Symbol symbol, SimulatedInputs inputs, PendingCommit pending)
{
    private readonly IRecording? _recording = inputs.Recording;
    private IRecordedFlow? _flow;

    /// <summary>Null unless the file lists the symbol.</summary>
    public Listing? Listing { get; } = inputs.Recording?.ListingOf(symbol);

    /// <summary>
    /// Whether an order from outside the file may have taken one of the file's. Until then a recorded cancel that finds
    /// no order is the file's own fault, and is rejected as it is in a run.
    /// </summary>
    public bool HasLeftFile { get; set; }

    public Moment? Due => Flow?.Due;

    // It is opened late, because the place is known only once the symbol has recovered.
    private IRecordedFlow? Flow
    {
        get
        {
            _flow ??= _recording?.FlowOf(symbol, pending.FilePosition);
            return _flow;
        }
    }

    /// <summary>Whether the file has another day for the symbol, so that the clock must not start one.</summary>
    public bool HasDayAfter(DateOnly today) => Listing is not null && today.DayNumber < _recording!.File.Ends.Day;

    public RecordedCommand? PeekUpTo(Moment moment) => Due <= moment ? Flow!.Peek() : null;

    public void Skip() => Flow!.Skip();

    /// <summary>
    /// A live order under one of the file's own members cannot be told from the file's when it trades.
    /// </summary>
    public void HearLive(Command command)
    {
        var member = (command as OrderCommand)?.Order.Member ?? (command as CancelAll)?.Member;
        HasLeftFile |= Listing is not null && member is not null && _recording!.HasMember(member);
    }

    public void Hear(in Trade trade)
    {
        if (Listing is not null && !HasLeftFile)
        {
            HasLeftFile = _recording!.HasMember(trade.Buyer.Order.Member) != _recording.HasMember(
                trade.Seller.Order.Member);
        }
    }

    /// <summary>
    /// Whether the file's command is about an order that has gone, as it had not in the file. It is counted.
    /// </summary>
    public bool PassesOver(Command command, SymbolMarket market)
    {
        var isMissed = (HasLeftFile || inputs.Crowd is not null)
            && command is CancelOrder or ReplaceOrder
            && market.Find(((OrderCommand)command).Order) is null;
        if (isMissed)
        {
            inputs.CountMiss();
        }

        return isMissed;
    }
}
