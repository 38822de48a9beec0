using Uncross.Market;

namespace Uncross.History;

/// <summary>All the shares that wait for an auction, hidden ones included, so it is for operators alone.</summary>
/// <param name="update">The latest published update.</param>
/// <param name="trial">The auction, had it run at once.</param>
public sealed class ComingAuctionView(AuctionUpdate update, Explanation trial)
{
    private const int MostLevels = 100;

    public TradeKind Kind => update.Kind;

    /// <summary>The shares that would buy and sell at the published indicative price, if there is one.</summary>
    public object? Indicative => trial.Curve
        .Where(stretch => update.IndicativePrice is { } price && stretch.Prices.Contains(price))
        .Select(stretch => new { Price = update.IndicativePrice, stretch.BuyQty, stretch.SellQty })
        .FirstOrDefault();

    public object IfRunNow => new { trial.Price, trial.Qty };

    public IEnumerable<object> Buys => Levels(trial.Orders.Where(order => order.Side == Side.Buy), sign: -1);

    public IEnumerable<object> Sells => Levels(trial.Orders.Where(order => order.Side != Side.Buy), sign: 1);

    /// <summary>Market orders come first, with no price, and then the best prices.</summary>
    private static IEnumerable<object> Levels(IEnumerable<ExplainedOrder> orders, int sign) => orders
        .GroupBy(order => order.Price)
        .OrderBy(level => level.Key is not null)
        .ThenBy(level => level.Key ?? default, Comparer<Price>.Create((a, b) => sign * a.CompareTo(b)))
        .Take(MostLevels)
        .Select(level => new { Price = level.Key, Qty = level.Sum(order => (long)order.Qty) });
}
