namespace Uncross.Cluster;

/// <summary>
/// Gives one symbol's market all its inputs in the order of time. At one instant the deadlines come first, then the
/// crowd, then the file, and then the members. So the order does not depend on how the clock was moved.
/// </summary>
/// <remarks>
/// A long move of the clock is cut into commits: a method that returns false has filled the pending one, and goes on
/// from there when it is called again.
/// </remarks>
internal sealed class InputMerger(
    GuardedMarket market,
    PendingCommit pending,
    UnderlyingChanges underlying,
    FileFollower file,
    SimulatedInputs inputs)
{
    private const long AfterTheFile = long.MaxValue;

    public CrowdTurns Crowd { get; } = new(market, inputs.Crowd);

    /// <summary>When the clock next has work for this symbol.</summary>
    public Moment? Due
    {
        get
        {
            if (Market.Listing is null || market.IsHeld)
            {
                return null;
            }

            var today = Market.NextDeadline is { } time ? new Moment(Today, time) : NextDay;
            return Earlier(Earlier(today, file.Due), Crowd.Next);
        }
    }

    private SymbolMarket Market => market.Market;

    private DateOnly Today => Market.Now.Date;

    private Moment? NextDay => file.HasDayAfter(Today) ? default(Moment?) : Moment.StartOf(Today.AddDays(1));

    public void Hear(in Trade trade)
    {
        file.Hear(trade);
        Crowd.Traders?.Hear(trade);
    }

    public void ApplyLive(Moment moment, Command command)
    {
        file.HearLive(command);
        Apply(moment, AfterTheFile, command);
    }

    /// <summary>Takes the commands of a run that the symbol has not had yet.</summary>
    public bool TryPlay(Play batch)
    {
        var taken = pending.FilePosition;
        if (batch.Positions[^1] <= taken)
        {
            return true;
        }

        Moment notBefore = batch.NotBefore;
        Moment until = batch.Until;
        var commands = new PlayReader(batch);
        while (commands.TryRead(out var next))
        {
            if (next.Position <= taken || next.At > until)
            {
                continue;
            }

            var isLate = next.At < notBefore && next.Command is not StartDay;
            if (!TryApply(isLate ? next with { At = next.At with { Time = notBefore.On(next.At.Date) } } : next))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Runs all that is due by the clock. A run has its own day lines, so its clock only moves the time.
    /// </summary>
    public bool TryFollow(ClockReading clock)
    {
        ApplyOutages(clock.Outages);
        while (DayDueBy(clock) is { } day)
        {
            var midnight = Moment.StartOf(day.Date);
            if (!TryReach(Moment.EndOf(day.Date.AddDays(-1))))
            {
                return false;
            }

            ApplyAllBefore(midnight, 0);
            if (!market.IsHeld)
            {
                market.Decide(midnight.Time, day);
                ApplyOutages(clock.Outages);
            }

            if (Today != day.Date)
            {
                break;
            }
        }

        var today = Today;
        if (!TryReach(clock.Now))
        {
            return false;
        }

        // The file may have come to its last day, and the clock's own days follow that.
        if (Today != today && DayDueBy(clock) is not null)
        {
            return TryFollow(clock);
        }

        ApplyAllBefore(clock.Now, AfterTheFile);
        return true;
    }

    private static Moment? Earlier(Moment? a, Moment? b) => a is null || b < a ? b : a;

    private StartDay? DayDueBy(ClockReading clock)
    {
        var waitsForFile = Market.Listing is null
            ? file.Listing is not null && file.Due <= clock.Now
            : file.HasDayAfter(Today);
        return clock.IsFile || clock.Now.Date <= Today || waitsForFile ? null : inputs.DayAfter(Today, clock);
    }

    /// <summary>Takes the served file's commands and the crowd's turns, up to and including that moment.</summary>
    private bool TryReach(Moment moment)
    {
        while (file.PeekUpTo(moment) is { } next)
        {
            // A symbol from outside the file has no part in what came before its listing, or on a day that it left out.
            var isForeign = file.Listing is null
                && (Market.Listing is null || next.At < market.Now || next.At.Date != Today);
            var isAfterCut = pending.IsFull && next.Position != pending.FilePosition;
            if (isForeign)
            {
                pending.FilePosition = next.Position;
            }
            else if (isAfterCut || !TryApply(next))
            {
                return false;
            }

            file.Skip();
        }

        return TryTakeTurns(moment);
    }

    private bool TryApply(in RecordedCommand recorded)
    {
        if (!TryTakeTurns(recorded.At))
        {
            return false;
        }

        Apply(recorded.At, recorded.Position, recorded.Command);
        return true;
    }

    private bool TryTakeTurns(Moment moment)
    {
        while (Crowd.Next is { } turn && turn <= moment)
        {
            if (pending.IsFull)
            {
                return false;
            }

            TakeTurn(turn);
        }

        return true;
    }

    private void TakeTurn(Moment turn)
    {
        ApplyUnderlyingBefore(turn, 0);
        Crowd.Take(turn);
    }

    // An outage leaves the market's time at the outage's end, so it is never applied twice.
    private void ApplyOutages(IReadOnlyList<Outage> outages)
    {
        foreach (var outage in outages)
        {
            var from = TimeOfDay.Max(((Moment)outage.From).On(Today), market.Now.Time);
            var until = ((Moment)outage.Until).On(Today);
            if (from < until && Market.Listing is not null && Market.NextDeadline is not null && !market.IsHeld)
            {
                Apply(new Moment(Today, from), AfterTheFile, new ReportOutage(until));
            }
        }
    }

    private void Apply(Moment moment, long filePosition, Command command)
    {
        var wasListed = Market.Listing is not null;
        ApplyAllBefore(moment, filePosition);
        if (filePosition != AfterTheFile)
        {
            pending.FilePosition = filePosition;
            if (file.PassesOver(command, Market))
            {
                return;
            }
        }

        Crowd.Traders?.Hear(command);
        market.Decide(moment.On(Today), command);
        if (!wasListed && Market.Listing is not null)
        {
            StartFromPresentCondition(moment, filePosition);
            Crowd.Traders?.Arrive();
        }
    }

    /// <summary>
    /// Applies the crowd's turns, the underlying's changes and the deadlines that come before that place.
    /// </summary>
    private void ApplyAllBefore(Moment moment, long filePosition)
    {
        while (Crowd.Next is { } turn && turn <= moment)
        {
            TakeTurn(turn);
        }

        ApplyUnderlyingBefore(moment, filePosition);
        if (moment.Date >= Today)
        {
            market.AdvanceTo(moment.On(Today));
        }
    }

    private void ApplyUnderlyingBefore(Moment moment, long filePosition)
    {
        while (Market.Listing is not null && underlying.TakeBefore(moment, filePosition) is var (at, condition))
        {
            market.AdvanceTo(at.On(Today));
            market.Decide(at.On(Today), new ReportUnderlying(condition));
        }
    }

    private void StartFromPresentCondition(Moment moment, long filePosition)
    {
        var present = default(Condition);
        while (underlying.TakeBefore(moment, filePosition) is var (_, condition))
        {
            present = condition;
        }

        if (present != default)
        {
            market.Decide(moment.On(Today), new ReportUnderlying(present));
        }
    }
}
