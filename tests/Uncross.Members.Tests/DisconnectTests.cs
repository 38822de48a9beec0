namespace Uncross.Members.Tests;

public class DisconnectTests
{
    [Fact]
    public void Cancel_on_disconnect_is_for_members_that_ask_spares_frozen_orders_and_outlives_a_crash()
    {
        using var exchange = new Exchange(
            "15:50:00",
            ["{'name':'CAREFUL','cancelOnDisconnect':true}", "{'name':'BOLD'}", "{'name':'OPS','roles':['operator']}"])
                .Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}", "OPS");
        using var careful = exchange.LogOn("CAREFUL", withToken: true);
        using var bold = exchange.LogOn("BOLD", withToken: true);
        bold.Ask("35=D|11=stays|55=ACME|54=1|38=100|40=2|44=19", "150=0");
        careful.Ask("35=D|11=moc|55=ACME|54=1|38=100|40=1|59=7", "150=0");
        careful.Ask("35=D|11=limit|55=ACME|54=1|38=100|40=2|44=19", "150=0");
        exchange.MoveClock("15:56:00", "OPS");
        string Cancelled() =>
            string.Join(
                ' ', exchange.Events("ACME", "cancelled", "OPS").Select(cancelled => cancelled.GetProperty("id")));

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
}
