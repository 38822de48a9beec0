namespace Uncross.Market;

/// <summary>The last sales of the past five minutes, added up.</summary>
internal sealed class SaleMean
{
    private readonly Queue<Sale> _sales = [];
    private long _sum;

    /// <summary>Whether there has been an open or reopening today to count from.</summary>
    public bool HasRestarted { get; private set; }

    public IEnumerable<Sale> Sales => _sales;

    [ChangesState]
    public void Restart()
    {
        _sales.Clear();
        _sum = 0;
        HasRestarted = true;
    }

    [ChangesState]
    public void Add(Sale sale, TimeSpan window)
    {
        while (_sales.TryPeek(out var oldest) && oldest.Time < sale.Time - window)
        {
            _sales.Dequeue();
            _sum -= oldest.Price.Units;
        }

        _sales.Enqueue(sale);
        _sum += sale.Price.Units;
    }

    /// <summary>Adds up the sales from <paramref name="from"/> on, that instant included.</summary>
    public (long Sum, int Count) Since(TimeOfDay from)
    {
        var sum = _sum;
        var count = _sales.Count;
        foreach (var sale in _sales)
        {
            if (sale.Time >= from)
            {
                break;
            }

            sum -= sale.Price.Units;
            count--;
        }

        return (sum, count);
    }
}
