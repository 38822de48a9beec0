using Uncross.Market;

namespace Uncross.History;

/// <summary>The shape of a day's sales in a few prices: the first, and then the last of each period.</summary>
internal sealed class Trend
{
    private const int MostPrices = 64;

    private readonly List<SalePoint> _sales = [];
    private long _period = TimeOfDay.NanosecondsPerSecond;

    public Price[] Prices => [.. _sales.Select(sale => sale.Price)];

    public void Add(SalePoint sale)
    {
        Append(sale);
        while (_sales.Count > MostPrices)
        {
            _period *= 2;
            var finer = _sales.ToArray();
            _sales.Clear();
            Array.ForEach(finer, Append);
        }
    }

    private void Append(SalePoint sale)
    {
        if (_sales.Count > 1 && _sales[^1].Time.Nanoseconds / _period == sale.Time.Nanoseconds / _period)
        {
            _sales.RemoveAt(_sales.Count - 1);
        }

        _sales.Add(sale);
    }
}
