namespace Uncross.Simulation;

/// <summary>Those who trade with the makers: on the value, on the trend, and for no reason that shows.</summary>
internal sealed class Investors(Scene scene)
{
    private const int MostNoiseOrders = 12;

    // It is more than the makers show, so that it reaches the value or stands at the band.
    private const int ChasingLots = 200;

    private readonly SimulatedMember _value = new(scene, "VALUE");
    private readonly SimulatedMember _momentum = new(scene, "MOMENTUM");
    private readonly SimulatedMember _noise = new(scene, "NOISE");

    public IEnumerable<SimulatedMember> Members => [_value, _momentum, _noise];

    public bool IsChasing => _value.Orders().Exists(order => !scene.IsFar(order.Terms.Limit ?? scene.Value));

    /// <summary>Takes all that the news has left at a wrong price.</summary>
    public void Chase()
    {
        _value.CancelAll();
        var from = scene.Middle;
        if (scene.Status.Bands is { } bands && !bands.Contains(scene.Value))
        {
            from = bands.Lower;
        }
        else if (from == scene.Value)
        {
            from = scene.Status.LastSale ?? from;
        }

        var side = scene.Value > from ? Side.Buy : Side.Sell;
        _value.Rest(side, scene.Shares(ChasingLots), scene.Behind(side, scene.Value, 0));
    }

    public void StopChasing() => _value.CancelAll();

    public void TradeOnValue()
    {
        if (scene.Value > scene.Far(Side.Buy))
        {
            _value.Take(Side.Buy, scene.Size(2), steps: 0);
        }
        else if (scene.Value < scene.Far(Side.Sell))
        {
            _value.Take(Side.Sell, scene.Size(2), steps: 0);
        }
    }

    public void FollowTrend()
    {
        var average = new Price(scene.Memory.AveragePrice);
        if (average > Price.Zero && average.DistanceTo(scene.Middle) > scene.Step)
        {
            // The short sale price test cancels what it forbids, and rejects nothing.
            var down = scene.IsOption ? Side.Sell : Side.Short;
            _momentum.Take(scene.Middle > average ? Side.Buy : down, scene.Size(), steps: 1);
        }
    }

    public void TakeAtRandom() => _noise.Take(scene.Dice.Side(), NoiseSize(), scene.Dice.Below(3));

    public void RestAtRandom()
    {
        var orders = _noise.Orders();
        if (orders.Count >= MostNoiseOrders)
        {
            _noise.Cancel(orders[scene.Dice.Below(orders.Count / 2)]);
        }

        var side = scene.Dice.Side();
        var steps = 0.3 + (10 * scene.Dice.Fraction() * scene.Dice.Fraction());
        _noise.Rest(side, NoiseSize(), scene.Passive(side, scene.Behind(side, scene.Centre, steps)));
    }

    private int NoiseSize() => scene.Dice.Chance(40) ? 1 + scene.Dice.Below(scene.Lot) : scene.Size();
}
