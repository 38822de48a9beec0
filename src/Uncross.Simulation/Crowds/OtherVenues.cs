namespace Uncross.Simulation;

/// <summary>
/// The rest of the national market: two venues' quotes and prints. For a symbol that is listed elsewhere, the first is
/// its listing venue, which also opens, pauses and closes it.
/// </summary>
internal sealed class OtherVenues(Scene scene)
{
    // No order may trade through their quotes, so they stand behind most of our book. A large order can then sweep it.
    private const int NearestSteps = 7;
    private const int FurthestSteps = 11;

    private string First => scene.Market.Listing!.Venue ?? (scene.IsOption ? "CBOE" : "ARCA");

    private string Second => First == "EDGX" ? "ARCA" : "EDGX";

    public void Quote()
    {
        if (!scene.IsLedByFile)
        {
            var first = new Quote(PriceFor(Side.Buy), PriceFor(Side.Sell));
            var second = new Quote(PriceFor(Side.Buy), PriceFor(Side.Sell));
            scene.Send(new ReportQuote(First, first));
            scene.Send(new ReportQuote(Second, second));
        }
    }

    public void Withdraw()
    {
        if (!scene.IsLedByFile)
        {
            scene.Send(new ReportQuote(First, default));
            scene.Send(new ReportQuote(Second, default));
        }
    }

    public void Print() => Print(scene.Dice.Chance(50) ? First : Second, scene.Size());

    /// <summary>The listing venue's quote and print, for which our opening process waits.</summary>
    public void Open()
    {
        Quote();
        if (scene.IsListedElsewhere)
        {
            Print(First, scene.Size(times: 50));
        }
    }

    public void Close()
    {
        if (scene.IsListedElsewhere && !scene.IsLedByFile && scene.Status.OfficialClose is null)
        {
            var price = scene.Status.LastSale ?? scene.Value;
            scene.Send(new ReportOfficialClose(price));
        }
    }

    public void Halt(HaltReason reason)
    {
        scene.Send(new HaltTrading(reason));
        if (scene.IsListedElsewhere && reason == HaltReason.Volatility)
        {
            scene.Memory.PausedUntil = (scene.Market.Now.Time + scene.Market.Settings.HaltQuoteOnly).Nanoseconds;
        }
    }

    public void ResumeIfDue()
    {
        if (scene.Memory.PausedUntil is > 0 and var until && scene.Market.Now.Time.Nanoseconds >= until)
        {
            scene.Memory.PausedUntil = 0;
            scene.Send(new ResumeTrading());
        }
    }

    private void Print(string venue, int qty)
    {
        var price = scene.Behind(scene.Dice.Side(), scene.Middle, 0);
        if (!scene.IsLedByFile && price.IsInRange && scene.Status.Bands?.Contains(price) != false)
        {
            scene.Send(new ReportPrint(venue, price, qty));
        }
    }

    private Price? PriceFor(Side side)
    {
        var steps = NearestSteps + scene.Dice.Below(FurthestSteps - NearestSteps);
        var price = scene.Passive(side, scene.Behind(side, scene.Centre, steps));
        return price.IsInRange ? price : null;
    }
}
