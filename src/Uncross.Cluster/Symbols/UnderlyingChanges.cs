namespace Uncross.Cluster;

/// <summary>A series' place among its underlying's changes of condition, and those that it has fetched but not yet reached.</summary>
internal sealed class UnderlyingChanges
{
    private readonly Queue<ConditionChange> _ahead = [];

    /// <summary>Journaled with the inputs that it counts, so a crash can neither repeat nor skip one.</summary>
    public long Taken { get; set; }

    public long Known => Taken + _ahead.Count;

    public void Add(IEnumerable<ConditionChange> changes)
    {
        foreach (var change in changes)
        {
            _ahead.Enqueue(change);
        }
    }

    /// <summary>The next change, if it comes before that place. At one instant, the file's order decides.</summary>
    public (Moment At, Condition Condition)? TakeBefore(Moment moment, long filePosition)
    {
        if (!_ahead.TryPeek(out var next) || ((Moment)next.At, next.FilePosition).CompareTo((moment, filePosition)) >= 0)
        {
            return null;
        }

        Taken++;
        _ahead.Dequeue();
        return (next.At, new Condition(next.Halted, (LimitState)next.LimitState));
    }
}
