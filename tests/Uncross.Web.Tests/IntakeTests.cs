using Microsoft.AspNetCore.Http;
using Uncross.Web;

namespace Uncross.Web.Tests;

public sealed class IntakeTests
{
    [Fact]
    public async Task Past_the_limit_a_body_is_turned_away_until_others_are_answered_and_a_read_never_is()
    {
        var (intake, answered) = (new Intake(), new TaskCompletionSource());
        var held = Enumerable.Range(0, 64)
            .Select(_ => intake.AdmitAsync(Request("POST", null), _ => answered.Task))
            .ToList();

        var refusal = await Assert.ThrowsAsync<Problem>(
            () => intake.AdmitAsync(Request("POST", 1), _ => Task.CompletedTask));
        Assert.Equal(429, refusal.Status);
        await intake.AdmitAsync(Request("GET", null), _ => Task.CompletedTask);

        answered.SetResult();
        await Task.WhenAll(held);
        await intake.AdmitAsync(Request("POST", 1), _ => Task.CompletedTask);
    }

    private static DefaultHttpContext Request(string method, long? length) =>
        new() { Request = { Method = method, ContentLength = length } };
}
