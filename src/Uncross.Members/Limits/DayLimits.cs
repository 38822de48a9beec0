using System.Globalization;

namespace Uncross.Members;

/// <summary>The dollars that a member has traded on one day, in all symbols.</summary>
/// <param name="Gross">Bought plus sold.</param>
/// <param name="Net">Bought less sold.</param>
/// <param name="PeakGross">The most that it has been that day. A bust can lower the present figure.</param>
/// <param name="PeakNet">The farthest that it has been from zero that day.</param>
public readonly record struct Executed(decimal Gross, decimal Net, decimal PeakGross, decimal PeakNet)
{
    internal Executed Add(decimal bought, decimal sold)
    {
        var gross = Gross + bought + sold;
        var net = Net + bought - sold;
        return new Executed(gross, net, Math.Max(PeakGross, gross), Math.Max(PeakNet, Math.Abs(net)));
    }
}

/// <summary>The most dollars that a member may trade in a day. Once passed, a limit stays passed that day.</summary>
public sealed record DayLimits(decimal? MaxGross, decimal? MaxNet)
{
    public static DayLimits None { get; } = new(null, null);

    /// <summary>Null unless a limit has been passed.</summary>
    public string? Excess(Executed executed)
    {
        if (executed.PeakGross > MaxGross)
        {
            return Passed("gross", MaxGross.Value, executed.PeakGross);
        }

        return executed.PeakNet > MaxNet ? Passed("net", MaxNet.Value, executed.PeakNet) : null;
    }

    private static string Passed(string kind, decimal limit, decimal reached) => string.Create(
        CultureInfo.InvariantCulture,
        $"This member's limit for the day is {limit:0} dollars executed, {kind}, and it has reached {reached:0.00##}.");
}
