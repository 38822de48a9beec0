using System.Globalization;

namespace Uncross.Bench;

/// <summary>Numbers the single orders that are sent to one node, and checks that its journal has just those.</summary>
internal sealed class OrderNumbers
{
    private int _count;

    public static Symbol SymbolOf(int number) => VenueWorkload.Symbols[number % VenueWorkload.SymbolCount];

    public int Next() => Interlocked.Increment(ref _count) - 1;

    public void Check(string journal)
    {
        using var database = JournalDatabase.Open(journal, JournalAccess.Read);
        var accepted = new List<int>();
        foreach (var symbol in new JournalReader(database).Symbols())
        {
            var orders = new AcceptedOrders();
            symbol.ReadEvents(orders);
            BenchContext.Require(
                orders.Numbers.TrueForAll(number => SymbolOf(number) == symbol.Symbol),
                "An order is in the journal of another symbol than its own.");
            accepted.AddRange(orders.Numbers);
        }

        BenchContext.Require(
            accepted.Order().SequenceEqual(Enumerable.Range(0, _count)),
            "The journal does not have each order exactly once.");
    }

    private sealed class AcceptedOrders : IEventSink
    {
        public List<int> Numbers { get; } = [];

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            if (happened is Accepted accepted)
            {
                Numbers.Add(int.Parse(accepted.Order.Id, CultureInfo.InvariantCulture));
            }
        }
    }
}
