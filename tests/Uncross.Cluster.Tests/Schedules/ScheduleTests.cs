using System.Globalization;
using Akka.Actor;
using Akka.Actor.Setup;

namespace Uncross.Cluster.Tests;

/// <summary>Plays fifty schedules, or as many as <c>UNCROSS_SCHEDULES</c> says.</summary>
public sealed class ScheduleTests() : Akka.TestKit.Xunit2.TestKit(
    ActorSystemSetup.Create(new Stepper(), BootstrapSetup.Create().WithConfig(Stepper.Config)))
{
    private const int UsualCount = 50;

    [Fact]
    public async Task Every_promise_holds_through_each_schedule_of_faults()
    {
        var asked = Environment.GetEnvironmentVariable("UNCROSS_SCHEDULES");
        var count = asked is null ? UsualCount : int.Parse(asked, CultureInfo.InvariantCulture);
        var broken = await Task.Run(() => Broken(count).ToList());

        Assert.True(broken.Count == 0, string.Join('\n', broken));
    }

    [Fact]
    public Task Without_the_takeover_record_an_old_owners_halt_lands_behind_trades_in_its_series() =>
        AssertBreaksAsync(Safeguard.Takeover, "traded in a halt");

    [Fact]
    public Task Without_the_check_of_its_last_record_an_old_owner_gives_a_stale_book() =>
        AssertBreaksAsync(Safeguard.HeadCheck, "stale");

    // The stepped actors stop only if their mailboxes are run.
    protected override void AfterAll()
    {
        var stopped = Sys.Terminate();
        Sys.Settings.Setup.Get<Stepper>().Value.RunUntil(() => stopped.IsCompleted);
    }

    // Off the test's synchronization context, so that a finished check reaches its actor at once.
    private async Task AssertBreaksAsync(Safeguard without, string promise) => Assert.NotNull(
        await Task.Run(() =>
            Broken(UsualCount, without).FirstOrDefault(fault => fault.Contains(promise, StringComparison.Ordinal))));

    private IEnumerable<string> Broken(int count, Safeguard? without = null) =>
        from seed in Enumerable.Range(1, count)
        from fault in new Schedule(seed, Sys, without).Play().Take(1)
        select $"seed {seed}: {fault}";
}
