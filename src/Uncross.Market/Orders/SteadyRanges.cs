namespace Uncross.Market;

/// <summary>The prices that the pegs of one kind follow, as ranks for their side.</summary>
/// <param name="Reference">The quote or midpoint to which an offset is added. Null while they may not trade.</param>
/// <param name="Bound">The away quote, the band or the short sale floor, whichever holds them back most.</param>
/// <param name="IsKeptInRange">The away quote or the band stops an offset from passing the last valid price.</param>
internal readonly record struct PegMarket(long? Reference, long Bound, bool IsKeptInRange);

/// <summary>
/// While the reference and the bound both stay in these ranges, no peg of one offset moves. A range that is too narrow
/// only costs a look, but one that is too wide would leave a peg at the wrong price.
/// </summary>
internal readonly record struct SteadyRanges(RankRange Reference, RankRange Bound)
{
    public static SteadyRanges None => new(RankRange.All, RankRange.None);

    /// <summary>For pegs that have no price. They get one when their offset gives a valid price.</summary>
    public static SteadyRanges OfUnpriced(Side side, long offset, in PegMarket market)
    {
        var valid = ValidRanks(side);
        var reference = market.Reference + offset > valid.Highest
            ? RankRange.All with { Lowest = valid.Highest - offset + 1 }
            : RankRange.All with { Highest = valid.Lowest - offset - 1 };
        return new SteadyRanges(reference, RankRange.All);
    }

    /// <summary>For pegs that all work where they should.</summary>
    /// <param name="ticks">Those to which their prices are rounded.</param>
    public static SteadyRanges OfPriced(Side side, Ticks ticks, long offset, in PegMarket market, TrackingOrders pegs)
    {
        // They must fall back if the most aggressive of them is no longer reached.
        var front = pegs.HighestRank;
        var reference = RankRange.All with { Lowest = TickPast(side, ticks, front - 1) - offset };
        var bound = RankRange.All with { Lowest = front };
        if (!market.IsKeptInRange)
        {
            reference = reference with { Highest = ValidRanks(side).Highest - offset };
        }

        if (!pegs.IsAnyShortOfCap)
        {
            return new SteadyRanges(reference, bound);
        }

        // To advance takes both the reference and the bound, so it is enough to watch the one that holds them now.
        var advancesAt = TickPast(side, ticks, front) - offset;
        return market.Reference < advancesAt
            ? new SteadyRanges(reference with { Highest = Math.Min(reference.Highest, advancesAt - 1) }, bound)
            : new SteadyRanges(reference, bound with { Highest = front });
    }

    public static RankRange ValidRanks(Side side) =>
        side == Side.Buy ? new RankRange(1, Price.Highest.Units) : new RankRange(-Price.Highest.Units, -1);

    /// <summary>The first tick that is more aggressive than the rank.</summary>
    private static long TickPast(Side side, Ticks ticks, long rank) =>
        side.Rank(ticks.Behind(side.Opposite(), new Price(Math.Abs(rank))));
}
