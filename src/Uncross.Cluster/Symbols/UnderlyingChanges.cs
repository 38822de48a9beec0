namespace Uncross.Cluster;

/// <summary>
/// A series' place among its underlying's changes of condition, and those that it has fetched but not yet reached.
/// </summary>
internal sealed class UnderlyingChanges
{
    private readonly Queue<ConditionChange> _ahead = [];

    /// <summary>Journaled with the inputs that it counts, so a crash can neither repeat nor skip one.</summary>
    public long Taken { get; private set; }

    /// <summary>Null before the first, and in a journal of format 1.</summary>
    public ConditionChange? LastTaken { get; private set; }

    public long Known => Taken + _ahead.Count;

    private ConditionChange? LastKnown => _ahead.Count > 0 ? _ahead.Last() : LastTaken;

    public void Recover(Commit commit)
    {
        Taken = commit.UnderlyingChanges;
        LastTaken = commit.LastUnderlyingChange;
    }

    public void Add(Changes changes)
    {
        var lastSkipped = changes.LastSkipped ?? new ConditionChange();
        if (changes.Skipped < Known || LastKnown?.Equals(lastSkipped) == false)
        {
            // The database has lost changes that this series knew of, so it takes the last real one again.
            _ahead.Clear();
            _ahead.Enqueue(lastSkipped);
            Taken = changes.Skipped - 1;
        }

        foreach (var change in changes.Page)
        {
            _ahead.Enqueue(change);
        }
    }

    /// <summary>
    /// Nodes read the clock a moment apart. A halt that has been acknowledged must come before the series' next
    /// command, even if this node's reading has yet to reach it.
    /// </summary>
    public ClockReading NoEarlierThanKnown(ClockReading clock)
    {
        if (clock.IsFile || LastKnown is not { } last)
        {
            return clock;
        }

        Moment changedAt = last.At;
        return changedAt.Date == clock.Now.Date ? clock with { Now = Moment.Max(changedAt, clock.Now) } : clock;
    }

    /// <summary>The next change, if it comes before that place. At one instant, the file's order decides.</summary>
    public (Moment At, Condition Condition)? TakeBefore(Moment moment, long filePosition)
    {
        if (!_ahead.TryPeek(out var next) || !IsBefore(next, moment, filePosition))
        {
            return null;
        }

        Taken++;
        LastTaken = _ahead.Dequeue();
        return (next.At, new Condition(next.Halted, (LimitState)next.LimitState));
    }

    private static bool IsBefore(ConditionChange change, Moment moment, long filePosition)
    {
        Moment changedAt = change.At;
        return changedAt == moment ? change.FilePosition < filePosition : changedAt < moment;
    }
}
