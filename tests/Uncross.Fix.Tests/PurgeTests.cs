namespace Uncross.Fix.Tests;

/// <summary>The kill switch over FIX. Each test's member has the name of its first symbol.</summary>
public class PurgeTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private readonly string _name = sandbox.NewSymbol();
    private readonly string _other = sandbox.NewSymbol();

    private Exchange Exchange => sandbox.Exchange;

    [Fact]
    public void A_purge_reaches_all_the_members_sessions_and_no_other_member()
    {
        using var trader = Exchange.LogOnAsCboe(_name, "0001");
        using var purger = Exchange.LogOnAsCboe(_name, "0009");
        using var stranger = Exchange.LogOnAsCboe(_other, "0001");
        trader.Ask(Buy("a", _name), "150=0");
        stranger.Ask(Buy("a", _name), "150=0");
        purger.Send(Buy("b", _other));

        purger.Send("35=F|7700=AB|7695=p1");
        purger.Send(Buy("after", _other));

        purger.Expect("150=0|11=b");
        purger.Expect("150=4|11=b");
        purger.Expect("35=8|20=3|150=M|7695=p1|7696=2");
        purger.Expect("150=0|11=after");
        trader.Expect("150=4|11=a|58=U: ~");
        stranger.Ask("35=H|11=a", "39=0");
    }

    [Fact]
    public void A_lock_out_holds_in_its_scope_until_an_order_resets_it()
    {
        using var firm = Exchange.LogOnAsCboe(_name, "0001");
        firm.Ask(Buy("a", _name), "150=0");

        firm.Ask("35=F|115=MPID|7700=FSL|7695=p1", "150=M|7696=1");

        firm.Ask(Buy("b", _name), "150=8|58=f: ~");
        firm.Ask(Buy("c", _name) + "|7692=S", "150=0");
        firm.Ask(Buy("d", _other), "150=8|58=f: ~");
        firm.Ask(Buy("e", _other) + "|7692=Z", "150=8|58=RiskReset~");
        firm.Ask(Buy("f", _other) + "|7692=F", "150=0");
    }

    [Fact]
    public void A_reset_does_not_lift_an_operators_lock_out()
    {
        using var firm = Exchange.LogOnAsCboe(_name, "0001");
        Exchange.Post($"{{'type':'cancelAll','member':'{_name}','lockOut':true,'by':'OPS'}}");

        firm.Ask(Buy("a", _name) + "|7692=SF", "150=8|58=operator~");
    }

    [Fact]
    public void A_purge_can_choose_a_symbol_a_firm_or_risk_groups()
    {
        using var firm = Exchange.LogOnAsCboe(_name, "0001");
        firm.Ask(Buy("symbol", _other), "150=0");
        firm.Ask(Buy("one", _name, "115=ONE|"), "150=0");
        firm.Ask(Buy("group", _name, "115=TWO|") + "|7699=7", "150=0");
        firm.Ask(Buy("left", _name, "115=TWO|") + "|7699=8", "150=0");

        firm.Ask($"35=F|7700=A|55={_other}", "150=4|11=symbol");
        firm.Ask("35=F|115=ONE|7700=FM", "150=4|11=one");
        firm.Ask("35=F|7700=AB|7695=p|7698=2|7699=6|7699=7", "150=4|11=group");

        firm.Expect("150=M|7696=1");
        firm.Ask("35=H|11=left", "39=0");
    }

    [Theory]
    [InlineData("7700=X|7695=p", "MassCancelInst")]
    [InlineData("7700=ASL|7695=p", "MassCancelInst")]
    [InlineData("7700=AS", "needs a MassCancelID")]
    [InlineData("7700=FM|7695=p", "needs an OnBehalfOfCompID")]
    [InlineData("115=A|7700=FML|7699=1", "whole member")]
    [InlineData("7700=A|55=NOPE", "Y: 'NOPE' is not listed")]
    public void A_bad_purge_is_rejected_and_cancels_nothing(string fields, string text)
    {
        using var firm = Exchange.LogOnAsCboe(_name, "0001");
        firm.Ask(Buy("a", _name), "150=0");

        firm.Ask($"35=F|{fields}", $"35=9|39=8|434=1|102=2|58={text}~");

        firm.Ask("35=H|11=a", "39=0");
    }

    [Fact]
    public void A_mass_cancel_takes_a_side_a_symbol_an_underlying_or_everything()
    {
        Exchange.Post($"{{'type':'list','symbol':'{_name}C','kind':'option','underlying':'{_name}'}}");
        using var firm = Exchange.LogOn(_name);
        using var stranger = Exchange.LogOn(_other);
        stranger.Ask(Buy("a", _name), "150=0");
        firm.Ask($"35=D|11=sell|55={_name}|54=2|38=100|40=2|44=21", "150=0");
        Array.ForEach([_name, $"{_name}C", _other], symbol => firm.Ask(Buy(symbol, symbol), "150=0"));

        Cancel("530=7|54=2", "sell");
        Cancel($"530=2|311={_name}", $"{_name}C");
        Cancel($"530=1|55={_name}", _name);
        Cancel("530=7", _other);

        firm.Ask("35=q|11=m|530=5", "35=r|531=0|532=0");
        firm.Ask("35=q|11=m|530=1|55=NOPE", "35=r|531=0|532=1");
        stranger.Ask("35=H|11=a", "39=0");

        void Cancel(string fields, string id)
        {
            firm.Ask($"35=q|11=m|{fields}", $"150=4|11={id}");
            firm.Expect($"35=r|11=m|531={fields[4]}|533=1");
        }
    }

    private static string Buy(string id, string symbol, string header = "") =>
        $"35=D|{header}11={id}|55={symbol}|54=1|38=100|40=2|44=20|47=A";
}
