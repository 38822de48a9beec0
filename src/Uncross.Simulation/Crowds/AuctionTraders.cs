namespace Uncross.Simulation;

/// <summary>Funds that trade in the auctions, and the traders who answer the imbalance that they leave.</summary>
internal sealed class AuctionTraders(Scene scene)
{
    private const int FundLots = 5;
    private const int MostHaltOrders = 40;

    // Answers ask a step more for each so many lots that they already offer, so a large imbalance moves the price.
    private const int LotsPerStep = 50;
    private const int MostSteps = 30;

    private readonly SimulatedMember _funds = new(scene, "FUND");
    private readonly SimulatedMember _answers = new(scene, "AUCTION");
    private readonly SimulatedMember _reopening = new(scene, "REOPEN");

    public IEnumerable<SimulatedMember> Members => [_funds, _answers, _reopening];

    /// <summary>The time in force for the next of the open and the close.</summary>
    private TimeInForce Coming
    {
        get
        {
            if (scene.Market.Now.Time >= scene.Market.Settings.Open)
            {
                return TimeInForce.Close;
            }

            return scene.IsListedElsewhere ? TimeInForce.Rho : TimeInForce.Open;
        }
    }

    /// <summary>Sends an order for the open, the close, the opening process or Market Close.</summary>
    public void Join()
    {
        var side = scene.Dice.Side();
        var terms = new OrderTerms(side, scene.Size(FundLots)) { Tif = Coming };
        if (scene.IsListedElsewhere && Coming == TimeInForce.Close)
        {
            _funds.Place(terms with { IsMarket = true, FirstSession = ChooseSession() });
        }
        else if (scene.Dice.Chance(60))
        {
            _funds.Place(terms with { IsMarket = true });
        }
        else
        {
            _funds.Place(terms with { Limit = scene.Behind(side, scene.Centre, 2 - scene.Dice.Below(12)) });
        }
    }

    /// <summary>Offers a part of what the latest update shows to be lacking.</summary>
    public void Answer()
    {
        if (scene.Status.Update is not { Kind: TradeKind.Open or TradeKind.Close } update)
        {
            return;
        }

        var side = update.BuyQty > update.SellQty ? Side.Sell : Side.Buy;
        var offered = _answers.Orders()
            .Where(order => order.Terms.Side == side && IsBehind(order, update.ReferencePrice))
            .Sum(order => (long)order.Open);
        var lots = (Math.Abs(update.BuyQty - update.SellQty) - offered) / scene.Lot / 3;
        if (lots > 0)
        {
            var steps = Math.Min(MostSteps, (double)((offered / scene.Lot) + lots) / LotsPerStep);
            var limit = scene.Behind(side, scene.Centre, steps - 1);
            PlaceEarlyOrLate(_answers, new OrderTerms(side, scene.Shares(lots)) { Limit = limit, Tif = Coming }, limit);
        }
    }

    public void StageImbalance(int shares)
    {
        var side = shares > 0 ? Side.Buy : Side.Sell;
        var limit = scene.Behind(side, scene.Centre, -MostSteps);
        for (var left = Math.Abs(shares); left > 0; left -= Limits.MaxOrderQty)
        {
            var terms = new OrderTerms(side, Math.Min(left, Limits.MaxOrderQty)) { IsMarket = true, Tif = Coming };
            PlaceEarlyOrLate(_funds, terms, limit);
        }
    }

    /// <summary>Sends an order for the end of a halt, at a price that is likely to trade.</summary>
    public void JoinReopening()
    {
        var orders = _reopening.Orders();
        if (orders.Count >= MostHaltOrders)
        {
            _reopening.Cancel(orders[0]);
        }

        var side = scene.Dice.Side();
        _reopening.Rest(side, scene.Size(FundLots), scene.Behind(side, scene.Value, 2 - scene.Dice.Below(8)));
    }

    public void LeaveReopening() => _reopening.CancelAll();

    private static bool IsBehind(in OrderView order, Price price) =>
        order.Terms.Side == Side.Buy ? order.Terms.Limit < price : order.Terms.Limit > price;

    // Past the cut-off an auction takes only late limit orders.
    private static void PlaceEarlyOrLate(SimulatedMember member, OrderTerms terms, Price limit)
    {
        if (!member.Place(terms))
        {
            member.Place(terms with { IsMarket = false, Limit = limit, Late = true });
        }
    }

    /// <summary>
    /// One of Market Close's sessions that are still to come. Null for an order that is to join them all.
    /// </summary>
    private TimeOfDay? ChooseSession()
    {
        var coming = scene.Status.MarketCloseSessions.Where(session => session > scene.Status.Time).ToList();
        return coming.Count > 1 && scene.Dice.Chance(50) ? coming[scene.Dice.Below(coming.Count)] : null;
    }
}
