namespace Uncross.Market;

/// <summary>A command about all of one member's orders.</summary>
public abstract record KillSwitchCommand : Command
{
    private protected KillSwitchCommand(string member) => Member = member;

    public string Member { get; init; }

    /// <summary>The operator that sent it. Absent if the member did.</summary>
    public string? By { get; init; }
}

/// <summary>Cancels a member's live orders, oldest first.</summary>
public sealed record CancelAll(string Member) : KillSwitchCommand(Member)
{
    public override CommandType Type => CommandType.CancelAll;

    /// <summary>Absent for both sides. Sells and short sales are one side.</summary>
    public Side? Side { get; init; }

    /// <summary>Whether the member's orders on that side are then rejected, until an unlock or the next day.</summary>
    public bool LockOut { get; init; }
}

/// <summary>Lifts a member's lock-outs. Only an operator lifts one that an operator imposed.</summary>
public sealed record Unlock(string Member) : KillSwitchCommand(Member)
{
    public override CommandType Type => CommandType.Unlock;
}
