namespace Uncross.Members.Tests;

public class MemberViewRoleTests(MembersVenue venue) : IClassFixture<MembersVenue>
{
    [Theory]
    [InlineData("orders")]
    [InlineData("positions")]
    [InlineData("events")]
    public void A_member_reads_only_its_own_and_an_operator_reads_anyones(string route)
    {
        var path = $"/v1/members/ALPHA/{route}";

        Assert.Contains("ACME", venue.Exchange.Text(path, null, "ALPHA"), StringComparison.Ordinal);
        Assert.Contains("ACME", venue.Exchange.Text(path, null, "OPS"), StringComparison.Ordinal);
        Assert.Equal(
            [403, 403, 403, 401],
            new[]
            {
                StatusOf(path, "BETA"),
                StatusOf(path, "TAPE"),
                StatusOf(path, "BETA", live: true),
                StatusOf(path, null),
            });
    }

    [Fact]
    public void A_members_events_name_only_its_own_side_of_a_trade()
    {
        var events = venue.Exchange.Text("/v1/members/BETA/events", null, "BETA");

        Assert.Contains("\"sellMember\":\"BETA\"", events, StringComparison.Ordinal);
        Assert.DoesNotContain("ALPHA", events, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", events, StringComparison.Ordinal);
    }

    private int StatusOf(string path, string? member, bool live = false)
    {
        using var response = venue.Exchange.Request(path, null, member, live ? [("Accept", "text/event-stream")] : []);
        return (int)response.StatusCode;
    }
}
