namespace Uncross.Cluster;

/// <summary>
/// Applies an underlying's commands ahead of earlier ones for its series, for as long as the series could not tell. See
/// <see cref="DispatchStages"/>.
/// </summary>
/// <param name="isSimulated">
/// A file's or a crowd's memory of a command cannot be undone, so none then goes early.
/// </param>
internal sealed class EarlyCommands(GuardedMarket market, PendingCommit pending, InputMerger inputs, bool isSimulated)
{
    // Undoing costs as much as the book is large, so it is risked only until it has happened once in a day.
    private DateOnly _undoneOn;

    /// <returns>False, with nothing changed, if the command must wait for its turn.</returns>
    public bool TryApply(Moment moment, Command command)
    {
        if (isSimulated || market.IsHeld || _undoneOn == moment.Date)
        {
            return false;
        }

        var mark = pending.Mark;
        inputs.ApplyLive(moment, command);
        if (pending.ConditionChanges.Count == mark.Changes)
        {
            return true;
        }

        market.GoBackTo(mark);
        _undoneOn = moment.Date;
        return false;
    }
}
