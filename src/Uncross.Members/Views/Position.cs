namespace Uncross.Members;

/// <summary>What a member has traded in one symbol on one day.</summary>
/// <param name="Bought">In shares, or for an option in contracts.</param>
/// <param name="Cash">Dollars received less dollars paid.</param>
public sealed record Position(Symbol Symbol, long Bought, long Sold, decimal Cash)
{
    public long Net => Bought - Sold;
}
