namespace Uncross.Market.Tests;

/// <summary>Pegs with many offsets and caps, and the commands that move them, all near one price.</summary>
internal sealed class RandomPegs(Random random, Price centre)
{
    private int _orders;

    public Command Next() => random.Next(21) switch
    {
        < 5 => Enter(PegTerms()),
        < 7 => Enter(new OrderTerms(AnySide(), 100) { Limit = Near() }),
        < 9 => new CancelOrder(Earlier()),
        9 => new ReplaceOrder(Earlier()) { Limit = Near() },
        10 => new SetShortSaleTest(random.Next(2) == 0),
        11 => new SupplyBands(new PriceRange(Near(-8, 0), Near(0, 8))),
        _ => new ReportQuote("ARCA", new Quote(AwayPrice(-6, 1), AwayPrice(-1, 6))),
    };

    private EnterOrder Enter(OrderTerms terms)
    {
        _orders++;
        return new EnterOrder(new OrderKey("HOUSE", $"{_orders}"), terms);
    }

    private OrderKey Earlier() => new("HOUSE", $"{_orders - random.Next(20)}");

    private Side AnySide() => random.GetItems([Side.Buy, Side.Buy, Side.Sell, Side.Short], 1)[0];

    private OrderTerms PegTerms()
    {
        var peg = random.GetItems([Peg.Primary, Peg.Primary, Peg.Market, Peg.Midpoint], 1)[0];
        Price? limit = random.Next(2) == 0 ? Near() : null;
        var offset = new Price(random.Next(-6, 7) * Ticks.Equity.StepAt(limit ?? centre).Units);
        return new OrderTerms(AnySide(), 100)
        {
            Peg = peg,
            Limit = limit,
            PegOffset = peg == Peg.Midpoint ? null : offset,
        };
    }

    /// <summary>Another venue may withdraw a side, or quote between our ticks.</summary>
    private Price? AwayPrice(int fewestTicks, int mostTicks) => random.Next(10) switch
    {
        0 => null,
        1 => Near(fewestTicks, mostTicks) - new Price(1),
        2 => Near(fewestTicks, mostTicks) + new Price(1),
        _ => Near(fewestTicks, mostTicks),
    };

    private Price Near(int fewestTicks = -6, int mostTicks = 6)
    {
        var ticks = random.Next(fewestTicks, mostTicks + 1);
        var price = centre;
        for (var i = 0; i < Math.Abs(ticks); i++)
        {
            var next = ticks < 0 ? Ticks.Equity.Below(price) : Ticks.Equity.Above(price);
            price = next.IsInRange ? next : price;
        }

        return price;
    }
}
