using System.Net;

namespace Uncross.Members.Tests;

public class KillSwitchTests(RiskVenue venue) : IClassFixture<RiskVenue>
{
    [Fact]
    public void A_trader_stops_only_itself_and_cannot_undo_an_operator()
    {
        venue.Send("ALPHA", Order("a1"));
        venue.Send("BETA", Order("b1"));

        Assert.Equal("requested", venue.Send("ALPHA", "{'type':'cancelAll','lockOut':true}"));
        Assert.Equal("", venue.Send("BETA", "{'type':'unlock'}"));
        Assert.Equal("lockedOut", venue.Send("ALPHA", Order("a2")));
        Assert.Equal("accepted", venue.Send("BETA", Order("b2")));
        Assert.Equal("accepted", venue.Send("ALPHA", "{'type':'unlock'}," + Order("a3")));

        Assert.Equal("requested", venue.Send("OPS", "{'type':'cancelAll','member':'ALPHA','lockOut':true}"));
        venue.Send("OPS", "{'type':'list','symbol':'LATER','previousClose':20}");
        Assert.Equal("lockedOut", venue.Send("ALPHA", "{'type':'unlock','symbol':'LATER'}"));
        Assert.Equal("lockedOut", venue.Send("ALPHA", "{'type':'unlock','symbol':'ACME'}"));
        Assert.Equal("lockedOut", venue.Send("ALPHA", Order("a4")));
        Assert.DoesNotMatch("ALPHA|lockedOut", venue.Exchange.Text("/v1/symbols/ACME/events", null, "BETA"));

        venue.Send("OPS", "{'type':'unlock','member':'ALPHA'}");
        Assert.Equal("accepted", venue.Send("ALPHA", Order("a5")));
        Assert.Equal("requested", venue.Send("OPS", "{'type':'cancel','symbol':'ACME','member':'BETA','id':'b1'}"));
    }

    [Theory]
    [InlineData("GAMMA", "'type':'cancelAll','member':'ALPHA'")]
    [InlineData("GAMMA", "'type':'cancelAll','member':'ALPHA','symbol':'ACME','lockOut':true")]
    [InlineData("GAMMA", "'type':'unlock','member':'ALPHA'")]
    [InlineData("GAMMA", "'type':'unlock','by':'OPS'")]
    [InlineData("GAMMA", "'type':'unlock','by':'GAMMA'")]
    [InlineData("OPS", "'type':'cancelAll','member':'GAMMA','by':'OTHER'")]
    [InlineData("OPS", "'type':'cancelAll'")]
    public void Nobody_uses_it_in_anothers_name(string member, string command)
    {
        using var response = venue.Exchange.Request("/v1/commands", $"{{{command}}}", member);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    private static string Order(string id) =>
        $"{{'type':'order','symbol':'ACME','id':'{id}','side':'buy','qty':100,'price':19}}";
}
