namespace Uncross.Cluster;

/// <summary>What a <see cref="GuardedMarket"/> needs when a rule throws.</summary>
internal interface IMarketRecovery
{
    /// <summary>A new market, folded from every record sealed so far.</summary>
    SymbolMarket Refold();

    /// <param name="command">Null if it was a deadline.</param>
    void RuleFailed(Exception error, Command? command);
}

/// <summary>
/// Runs the rules, and adds their inputs and events to the pending commit. A rule that throws leaves nothing behind:
/// its events are dropped, the state is folded again, and a refusal is journaled in its command's place.
/// </summary>
/// <param name="sink">Passes every event on to <paramref name="pending"/>.</param>
internal sealed class GuardedMarket(Symbol symbol, PendingCommit pending, IEventSink sink, IMarketRecovery recovery)
{
    private const string Failed =
        "A rule failed on this command, which changed nothing. The venue's log has the cause.";
    private const string Held =
        "A scheduled step failed, so this symbol takes only cancels and operator commands until that is put right.";

    // A deadline that throws cannot be skipped, so time stands just before it. A cancel or the operator may remove the
    // cause.
    private TimeOfDay? _heldAt;

    public SymbolMarket Market { get; private set; } = new(symbol);

    /// <summary>
    /// The time of the last journaled input. If that caused no event, a folded market does not know it.
    /// </summary>
    public Moment Journaled { get; set; }

    public Moment Now => Moment.Max(Journaled, Moment.Of(Market.Now));

    public bool IsHeld => _heldAt is not null;

    public void AdvanceTo(TimeOfDay time)
    {
        var isDeadlineDue = Market.NextDeadline <= time;
        if (IsHeld || !isDeadlineDue)
        {
            return;
        }

        if (!Try(TimeOfDay.Max(time, Now.Time), null, isLogged: false))
        {
            AdvanceUntilFailure(time);
        }
    }

    /// <summary>Like <see cref="AdvanceTo"/>, but the market shows that time even if nothing was due.</summary>
    public void StandAt(TimeOfDay time)
    {
        AdvanceTo(time);
        if (!IsHeld)
        {
            Market.AdvanceTo(time, sink);
        }
    }

    /// <summary>
    /// Call <see cref="AdvanceTo"/> first, so that a deadline's events and faults are not taken for the command's.
    /// </summary>
    public void Decide(TimeOfDay time, Command command)
    {
        time = _heldAt ?? TimeOfDay.Max(time, Now.Time);
        if (IsHeld && !MayLiftHold(command))
        {
            Try(time, Refusal(command, Held));
        }
        else if (Try(command is StartDay ? TimeOfDay.Midnight : time, command))
        {
            _heldAt = null;
        }
        else
        {
            Try(time, Refusal(command, Failed));
        }
    }

    /// <summary>Drops what has been decided since the mark. It folds the state again, so it is slow.</summary>
    public void GoBackTo((int Inputs, int Events, int Changes) mark)
    {
        pending.GoBackTo(mark);
        Market = recovery.Refold();
        EventDecoder.Read(pending.Events, new MarketFold(Market));
    }

    private static bool MayLiftHold(Command command) =>
        command is CancelOrder or HaltTrading or ResumeTrading or RescheduleAuction or SuspendAuction
            or ReportUnderlying or KillSwitchCommand;

    private static Refuse Refusal(Command command, string text)
    {
        var type = command is Refuse refusal ? refusal.Request : command.Type;
        return new Refuse(type, (command as OrderCommand)?.Order, RejectReason.InternalError, text);
    }

    // Deadlines run one at a time here, to keep those before the one that throws.
    private void AdvanceUntilFailure(TimeOfDay time)
    {
        TimeOfDay? last = null;
        while (Market.NextDeadline is { } due && due <= time && due != last)
        {
            if (!Try(TimeOfDay.Max(due, Now.Time), null))
            {
                _heldAt = TimeOfDay.Max(new TimeOfDay(due.Nanoseconds - 1), Now.Time);
                return;
            }

            last = due;
        }
    }

    private bool Try(TimeOfDay time, Command? command, bool isLogged = true)
    {
        var mark = pending.Mark;
        try
        {
            Run(time, command, mark.Events);
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (isLogged)
            {
                recovery.RuleFailed(error, command);
            }

            GoBackTo(mark);
            return false;
        }
    }

    private void Run(TimeOfDay time, Command? command, int eventsBefore)
    {
        if (command is null)
        {
            Market.AdvanceTo(time, sink);
        }
        else
        {
            Market.Handle(time, command, sink);
        }

        if (command is not null || pending.Events.Length > eventsBefore)
        {
            pending.Write(time, command);
            Journaled = Moment.Of(Market.Now);
        }
    }
}
