using Uncross.Chaos;

namespace Uncross.Chaos.Tests;

public sealed class FillCheckerTests
{
    private const string Trade =
        """{"symbol":"A","type":"trade","price":20.00,"qty":100,"""
        + """ "buyMember":"F","buyId":"1","sellMember":"G","sellId":"2"}""";

    private static readonly Chaos.Fill Bought = new("A", "1", 100, 20);

    [Fact]
    public void The_journals_own_fills_pass() => Assert.Empty(Faults([Bought, Bought], Trade, Trade));

    [Fact]
    public void A_lost_fill_fails() =>
        Assert.EndsWith(
            "1 reported, 2 in the journal", Assert.Single(Faults([Bought], Trade, Trade)), StringComparison.Ordinal);

    [Fact]
    public void A_doubled_fill_fails() =>
        Assert.EndsWith(
            "2 reported, 1 in the journal", Assert.Single(Faults([Bought, Bought], Trade)), StringComparison.Ordinal);

    [Fact]
    public void A_wrong_price_fails() => Assert.Equal(2, Faults([Bought with { Price = 21 }], Trade).Count);

    [Fact]
    public void A_member_that_never_traded_fails() => Assert.Single(Faults([]));

    private static List<string> Faults(List<Chaos.Fill> told, params string[] journal) =>
        [.. FillChecker.Faults(new History { Fills = { ["F"] = told } }, journal)];
}
