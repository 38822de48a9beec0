namespace Uncross.Fix.Tests;

public class ReleasedSessionTests
{
    // Release 1.0.0 wrote the journal. FIRM1 had bid for 300 and had been sent a fill of 100 as message 3. It was away
    // when the next 100 traded.
    [Fact]
    public void A_session_that_the_release_stored_resumes_with_its_numbers_and_its_undelivered_reports()
    {
        using var exchange = new Exchange();
        Packed.Unpack(Checkout.PathOf("tests/Uncross.Fix.Tests/Released/session.db.gz"), exchange.PathOf("journal.db"));
        using var firm = new FixClient("FIRM1") { NextOut = 3, NextIn = 3 };

        Assert.Equal("4", firm.LogOn(exchange.Start().FixPort)![34]);
        firm.Expect("34=3|43=Y|150=1|11=old|1=ACCT|151=200");
        firm.Expect("34=5|150=1|11=old|1=ACCT|151=100|14=200");
        firm.Ask("35=F|11=c|41=old", "150=4|11=c|41=old|14=200");
    }
}
