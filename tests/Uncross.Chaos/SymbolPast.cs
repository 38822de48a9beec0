using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>What the final journal says of one symbol at each <c>seq</c>.</summary>
internal sealed class SymbolPast
{
    private readonly SortedList<long, State> _states = [];
    private State _latest = new("closed", 0, BookOrders: 0, IsTrade: false);

    public List<Order> Orders { get; } = [];

    public long LastSeq => _states.Count == 0 ? 0 : _states.Keys[^1];

    /// <summary>Null if the journal has no such event.</summary>
    public State? At(long seq) => _states.GetValueOrDefault(seq);

    public bool IsTrade(long seq) => At(seq) is { IsTrade: true };

    /// <param name="journal">The lines of <c>uncross events</c>.</param>
    public static Dictionary<string, SymbolPast> Of(IEnumerable<string> symbols, IEnumerable<string> journal)
    {
        var pasts = symbols.Distinct().ToDictionary(symbol => symbol, _ => new SymbolPast());
        foreach (var happened in journal.Select(line => JsonElement.Parse(line)))
        {
            pasts.GetValueOrDefault(happened.Text("symbol")!)?.Add(happened);
        }

        return pasts;
    }

    /// <summary>The seqs from the first to the last, both included.</summary>
    public static IEnumerable<long> Seqs(long first, long last)
    {
        for (var seq = first; seq <= last; seq++)
        {
            yield return seq;
        }
    }

    private void Add(JsonElement happened)
    {
        var seq = happened.Number("seq");
        _latest = _latest with { IsTrade = false };
        switch (happened.Text("type"))
        {
            case "phase":
                _latest = _latest with { Phase = happened.Text("phase")! };
                break;
            case "trade":
                _latest = _latest with { Volume = _latest.Volume + happened.Number("qty"), IsTrade = true };
                break;
            case "accepted":
                var id = Checker.CauseOf(happened)!.Value;
                Orders.Add(new Order(id, seq, happened.GetProperty("price").GetDecimal(), happened.Number("qty")));
                break;
        }

        // An order that comes during a halt waits out of sight until the halt ends.
        if (_latest.Phase != "halted")
        {
            _latest = _latest with { BookOrders = Orders.Count };
        }

        _states[seq] = _latest;
    }

    /// <param name="BookOrders">How many orders the book shows, if none has ever left it.</param>
    internal sealed record State(string Phase, long Volume, int BookOrders, bool IsTrade);

    internal sealed record Order(CommandId Id, long Seq, decimal Price, long Qty);
}
