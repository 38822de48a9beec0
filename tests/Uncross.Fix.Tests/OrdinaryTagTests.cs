using System.Text;

namespace Uncross.Fix.Tests;

public class OrdinaryTagTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    [Theory]
    [InlineData("100=BATS|207=XNAS|21=3|47=I|77=N|114=Y|15=USD|167=CS|48=1|22=1|106=i|107=d")]
    [InlineData("12=1.5|13=3|23=i|117=q|140=19|376=c|377=N|427=0|81=0|203=1|63=0|64=20171205|120=USD|121=N")]
    [InlineData("60=20161231-23:59:60|168=20161231-23:59:60.500|210=300|388=0|389=0|386=0")]
    [InlineData("78=2|79=A|80=100|79=B|80=200|58=after")]
    [InlineData("354=5|355=a|b=c|348=1|349=||93=3|89=s|g")]
    [InlineData("9732=Y|9416=R|7699=7|7692=F|5700=LB|8020=0|25020=A|9400=ROUT|9350=RTI")]
    public void A_harmless_tag_changes_nothing(string tags)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;

        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=300|40=2|44=19|{tags}", "150=0|38=300|44=19.00|59=0");
    }

    [Fact]
    public void The_standard_header_and_Logon_are_taken_whole()
    {
        var (earlier, symbol) = sandbox.Fresh();
        earlier.Dispose();
        using var firm = new FixClient("FIRM1");
        firm.LogOn(sandbox.Exchange.FixPort, "141=Y|95=3|96=a|b|383=4096|384=2|372=D|385=S|372=8|385=R|");

        firm.Ask(
            "35=D|144=NY|145=NJ|347=UTF-8|370=20171201-15:00:00|90=3|91=a|b|212=8|213=<a>|</a>"
                + $"|11=a|55={symbol}|54=1|38=300|40=2|44=19",
            "150=0");
    }

    [Theory]
    [InlineData("40=B|44=19")]
    [InlineData("40=2|44=19|59=E")]
    [InlineData("40=2|44=19|59=6|432=20171201")]
    public void Reports_give_an_order_back_as_it_was_written(string terms)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var id = Guid.NewGuid();
        var parties = "109=DESK|76=BRK|439=CLRF";

        firm.Ask($"35=D|11={id}|55={symbol}|54=1|38=300|{terms}|{parties}|440=A1", $"150=0|11={id}|{parties}|440=A1");

        var echoed = terms.Replace("44=19", "44=19.00", StringComparison.Ordinal);
        firm.Ask($"35=G|11=b|41={id}|{terms}|440=A2|9619=N", $"150=5|38=300|{echoed}|{parties}|440=A2");
        firm.Ask($"35=G|11=c|41=b|55={symbol}|{terms}|9619=X", "35=9|39=0|102=2|58=Send N or Y~");
    }

    [Theory]
    [InlineData("35=D|54=5|38=1|40=2|44=21|114=Y", "Locate the shares")]
    [InlineData("35=D|54=3|38=1|40=2|44=19", "takes 1, 2, 5 and 6")]
    [InlineData("35=D|54=1|152=500|40=1", "OrderQty (38)")]
    [InlineData("35=s|549=2|550=0|44=1|552=2|54=1|38=5|11=a|54=2|38=5|78=2|80=2|11=s|80=3|11=t", "one allocation")]
    public void What_the_venue_lacks_is_refused_with_what_to_send(string request, string advice)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;

        firm.Ask(request.Insert("35=D|".Length, $"11=a|55={symbol}|"), $"150=8|11=a|58={advice}~");
    }

    [Fact]
    public void Echoed_bytes_come_back_unchanged_in_every_kind_of_answer()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var id = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes("Ł€…"));
        var text = $"{id}\t\0\u007f\\u0041";
        var order = $"35=D|50={text}|1={text}|440={text}|55={symbol}|54=1|38=100|40=2|44=19";

        firm.Ask($"{order}|11={id}", $"150=0|11={id}|57={text}|1={text}|440={text}");
        firm.Ask($"{order}|11={text}", $"150=8|11={text}|57={text}|1={text}");
        firm.Ask($"35=D|11=x|55={text}|54=1|38=1|40=1", $"150=8|55={text}");
        firm.Ask($"35=F|11={id}2|41={text}", $"35=9|11={id}2|41={text}");
        firm.Ask($"35=H|11={text}", $"103=5|11={text}");
        firm.Ask($"35=e|324={text}|55={symbol}|263=0", $"35=f|324={text}");

        // The next connection reads the order from the database.
        firm.LogOn(sandbox.Exchange.FixPort, $"50={text}|");
        firm.Ask($"35=G|11={id}3|41={id}|38=50|44=19", $"150=5|11={id}3|41={id}|1={text}");
        firm.Ask($"35=F|11={id}4|41={id}3", $"150=4|11={id}4|41={id}3|1={text}");
        firm.Ask($"35=1|112={text}", $"35=0|112={text}|57={text}");
    }
}
