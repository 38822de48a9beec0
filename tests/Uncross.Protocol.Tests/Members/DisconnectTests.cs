using Uncross.Cluster;
using Uncross.Fix;
using Tags = QuickFix.Fields.Tags;

namespace Uncross.Protocol.Tests;

public class DisconnectTests
{
    [Fact]
    public void Cancel_on_disconnect_is_for_members_that_ask_spares_frozen_orders_and_outlives_a_crash()
    {
        using var exchange = new Exchange(
            "15:50:00", ["{'name':'CAREFUL','cancelOnDisconnect':true}", "{'name':'BOLD'}", "{'name':'OPS','roles':['operator']}"]).Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}", "OPS");
        using var careful = exchange.LogOn("CAREFUL", withToken: true);
        using var bold = exchange.LogOn("BOLD", withToken: true);
        bold.Ask("35=D|11=stays|55=ACME|54=1|38=100|40=2|44=19", "150=0");
        careful.Ask("35=D|11=moc|55=ACME|54=1|38=100|40=1|59=7", "150=0");
        careful.Ask("35=D|11=limit|55=ACME|54=1|38=100|40=2|44=19", "150=0");
        exchange.MoveClock("15:56:00", "OPS");
        string Cancelled() =>
            string.Join(' ', exchange.Events("ACME", "cancelled", "OPS").Select(cancelled => cancelled.GetProperty("id")));

        bold.Dispose();
        careful.Dispose();
        Wait.Until("the limit order alone to be cancelled", () => Cancelled() == "limit", Cancelled);
        careful.LogOn(exchange.FixPort);
        careful.Expect("150=4|11=limit");

        careful.Ask("35=D|11=again|55=ACME|54=1|38=100|40=2|44=19", "150=0");
        exchange.Kill();
        exchange.Start();
        Wait.Until("the cancel after the crash", () => Cancelled() == "limit again", Cancelled);
    }

    [Theory]
    [InlineData(0, false, "")]
    [InlineData(1, true, "")]
    [InlineData(0, true, "FIRM1: Cancel on disconnect needs heartbeats, so HeartBtInt (108) cannot be 0.")]
    public void A_member_whose_orders_hang_on_its_connection_must_send_heartbeats(int seconds, bool cancels, string cause)
    {
        var roster = Roster.Sandbox with { Members = [Roster.Sandbox.Members[0] with { CancelOnDisconnect = cancels }] };
        var logon = Fields.NewMessage("A");
        logon.Header.Put(Tags.BeginString, Fields.Version);
        logon.Header.Put(Tags.SenderCompID, "FIRM1");
        logon.Header.Put(Tags.TargetCompID, roster.CompId);
        logon.Put(Tags.HeartBtInt, seconds);

        Assert.Equal(cause, Logon.Check(logon.ConstructString(), roster).Cause);
    }
}
