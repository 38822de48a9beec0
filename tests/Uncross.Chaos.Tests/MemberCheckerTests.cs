namespace Uncross.Chaos.Tests;

public sealed class MemberCheckerTests
{
    private const string Orders = "[{'symbol':'A','id':'1','open':200}]";
    private const string Positions = "[{'symbol':'A','bought':100,'sold':0}]";
    private const string Refused = "[{'type':'rejected','reason':'lockedOut'}]";

    private static readonly string[] Journal =
    [
        "{'symbol':'A','type':'accepted','member':'F','id':'1','qty':300}",
        "{'symbol':'A','type':'accepted','member':'G','id':'2','qty':100}",
        "{'symbol':'A','type':'trade','qty':100,'buyMember':'F','buyId':'1','sellMember':'G','sellId':'2'}",
        "{'time':'20:00:00','symbol':'A','type':'cancelled','member':'F','id':'1','open':0}",
    ];

    [Fact]
    public void A_true_view_and_a_kept_lock_out_pass() => Assert.Empty(Faults(Orders, Positions, Refused));

    [Theory]
    [InlineData("[{'symbol':'A','id':'1','open':300}]", Positions, Refused, "it lacks A 1 200")]
    [InlineData(Orders, "[{'symbol':'A','bought':200,'sold':0}]", Refused, "it has A 200 0")]
    [InlineData("[]", "[]", Refused, "the views prove nothing")]
    [InlineData(Orders, Positions, "[{'type':'accepted'}]", "accepted after an acknowledged lock-out")]
    [InlineData(Orders, Positions, "[{'type':'rejected'}]", "the lock-outs prove nothing")]
    public void Each_wrong_answer_is_found(string orders, string positions, string lockedOut, string fault) =>
        Assert.Contains(Faults(orders, positions, lockedOut), found => found.Contains(fault, StringComparison.Ordinal));

    private static string Json(string text) => text.Replace('\'', '"');

    private static List<string> Faults(string orders, string positions, string lockedOut)
    {
        var history = new History();
        history.MemberReads.Enqueue(new MemberRead(1, "F", Json(orders), Json(positions)));
        history.TriedWhileLockedOut.Enqueue(Json(lockedOut));
        return [.. MemberChecker.Faults(history, Journal.Select(Json))];
    }
}
