using Xunit;

namespace ClosingSample;

/// <summary>Run with: <c>UNCROSS=$PWD/scripts/uncross dotnet test samples/closing-client/csharp</c>.</summary>
public class ClosingClientTests(Venue venue) : IClassFixture<Venue>
{
    [Fact]
    public async Task BuysItsSharesAtTheOfficialClose()
    {
        await venue.ResetAsync();
        await venue.MoveClockAsync("15:49:00");
        using var client = new ClosingClient(venue.Fix, "FIRM1");

        await client.BuyAtCloseAsync("ACME", 5000);
        await venue.MoveClockAsync("16:00:00");
        await client.WaitUntilDoneAsync();

        Assert.Equal(5000, client.Position);
        Assert.Equal(5000 * await venue.OfficialCloseAsync("ACME"), client.Cost);
    }

    [Fact]
    public async Task IsTooLateAfterTheCutOff()
    {
        await venue.ResetAsync();
        await venue.MoveClockAsync("15:56:00");
        using var client = new ClosingClient(venue.Fix, "FIRM1");

        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => client.BuyAtCloseAsync("ACME", 5000));

        Assert.Contains("only late limit orders", refusal.Message, StringComparison.Ordinal);
    }
}
