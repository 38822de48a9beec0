namespace Uncross.Simulation;

/// <summary>Keeps a few orders on each side of the centre, and moves them as the centre moves.</summary>
internal sealed class MarketMaker(Scene scene, int number)
{
    private const int OrdersPerSide = 5;
    private const int Levels = 8;
    private const double NearestSteps = 0.4;
    private const int FrontSteps = 2;
    private const int FurthestSteps = 12;

    // A side that has been swept comes back over a few turns, and not all at once.
    private const int MostAddedPerSide = 2;

    public SimulatedMember Member { get; } = new(scene, $"MAKER{number}");

    public void Quote() => Quote(MostAddedPerSide);

    public void QuoteInFull() => Quote(OrdersPerSide);

    private void Quote(int mostAdded)
    {
        var orders = Member.Orders();
        var changed = scene.Dice.Chance(70) ? scene.Dice.Below(orders.Count) : -1;
        for (var i = 0; i < orders.Count; i++)
        {
            if (StepsBehind(orders[i]) is < 0 or > FurthestSteps)
            {
                Member.Cancel(orders[i]);
            }
            else if (i == changed)
            {
                Change(orders[i]);
            }
        }

        orders = Member.Orders();
        Refill(Side.Buy, orders, mostAdded);
        Refill(Side.Sell, orders, mostAdded);
    }

    private void Change(in OrderView order)
    {
        if (order.Open > scene.Lot && scene.Dice.Chance(5))
        {
            Member.Reduce(order, scene.Lot);
        }
        else
        {
            Member.Cancel(order);
        }
    }

    private void Refill(Side side, List<OrderView> orders, int mostAdded)
    {
        var count = 0;
        var isAtFront = false;
        foreach (var order in orders)
        {
            if (order.Terms.Side == side)
            {
                count++;
                isAtFront |= StepsBehind(order) < FrontSteps;
            }
        }

        // A maker that the price has left behind adds one more order, at the front.
        var wanted = count == OrdersPerSide && !isAtFront ? 1 : OrdersPerSide - count;
        for (var added = 0; added < Math.Min(wanted, mostAdded); added++)
        {
            var level = isAtFront || added > 0 ? scene.Dice.Below(Levels) : 0;
            var price = scene.Behind(side, scene.Centre, NearestSteps + level + (scene.Dice.Fraction() / 2));
            Member.Rest(side, scene.Size(level < Levels / 2 ? 1 : 2), scene.Passive(side, price));
        }
    }

    private double StepsBehind(in OrderView order)
    {
        var below = (double)(scene.Centre - (order.Terms.Limit ?? scene.Centre)).Units / scene.Step.Units;
        return order.Terms.Side == Side.Buy ? below : -below;
    }
}
