namespace Uncross.Market;

/// <summary>What computed bands are drawn around. The price is a fraction, because a mean is not rounded (rule 4.2).</summary>
internal sealed record BandReference(long Sum, int Count, TimeOfDay Since, bool Doubled);

/// <summary>The last sales of the past five minutes, added up.</summary>
internal sealed class SaleMean
{
    private readonly Queue<Sale> _sales = [];
    private long _sum;

    /// <summary>Whether there has been an open or reopening today to count from.</summary>
    public bool HasRestarted { get; private set; }

    public IEnumerable<Sale> Sales => _sales;

    public void Restart()
    {
        _sales.Clear();
        (_sum, HasRestarted) = (0, true);
    }

    public void Add(Sale sale, TimeSpan window)
    {
        while (_sales.TryPeek(out var oldest) && oldest.Time < sale.Time - window)
        {
            _sum -= _sales.Dequeue().Price.Units;
        }

        _sales.Enqueue(sale);
        _sum += sale.Price.Units;
    }

    /// <summary>The sales from <paramref name="from"/> on, that instant included.</summary>
    public (long Sum, int Count) Since(TimeOfDay from)
    {
        var (sum, count) = (_sum, _sales.Count);
        foreach (var sale in _sales)
        {
            if (sale.Time >= from)
            {
                break;
            }

            (sum, count) = (sum - sale.Price.Units, count - 1);
        }

        return (sum, count);
    }
}
