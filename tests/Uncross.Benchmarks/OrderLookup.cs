namespace Uncross.Benchmarks;

/// <summary>
/// Holds the rules' own <see cref="OrderIndex"/> against the dictionary that could take its place. One operation is
/// what an order costs the index in its life: a miss on entry, an addition, three hits and a removal.
/// </summary>
public class OrderLookup
{
    private const int Operations = 1_000_000;

    private readonly OrderIndex _index = new();
    private readonly Dictionary<OrderKey, Order> _dictionary = [];
    private Order[] _visits = [];

    [Params(1_000, 1_000_000)]
    public int Resting { get; set; }

    [GlobalSetup]
    public void Fill()
    {
        var orders = new Order[Resting];
        for (var number = 0; number < Resting; number++)
        {
            var order = new Order();
            order.SetKey(new OrderKey("HOUSE", $"{number}"));
            orders[number] = order;
            _index.Add(order);
            _dictionary.Add(order.Key, order);
        }

        _visits = new Random(1).GetItems(orders, Operations);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Operations)]
    public int WithOrderIndex()
    {
        var found = 0;
        foreach (var order in _visits)
        {
            found += Hit(_index.Find(order.Key));
            found += Hit(_index.Find(order.Key));
            _index.Remove(order);
            found += Hit(_index.Find(order.Key));
            _index.Add(order);
            found += Hit(_index.Find(order.Key));
        }

        return found;
    }

    [Benchmark(OperationsPerInvoke = Operations)]
    public int WithDictionary()
    {
        var found = 0;
        foreach (var order in _visits)
        {
            found += Hit(FindInDictionary(order.Key));
            found += Hit(FindInDictionary(order.Key));
            _dictionary.Remove(order.Key);
            found += Hit(FindInDictionary(order.Key));
            _dictionary.Add(order.Key, order);
            found += Hit(FindInDictionary(order.Key));
        }

        return found;
    }

    private static int Hit(Order? order) => order is null ? 0 : 1;

    private Order? FindInDictionary(in OrderKey key) => _dictionary.TryGetValue(key, out var order) ? order : null;
}
