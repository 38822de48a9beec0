using System.Collections;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>An event with the symbol that it happened to.</summary>
public readonly record struct SymbolEvent(Symbol Symbol, StampedEvent Event);

/// <summary>One command's events in one symbol, as the journal encodes them.</summary>
/// <param name="Place">The command's place in the caller's list.</param>
internal readonly record struct Effect(int Place, Symbol Symbol, ReadOnlyMemory<byte> Events);

/// <summary>
/// The published events of a request, in the order of its commands. They become objects only if they are read as a
/// list.
/// </summary>
public sealed class Outcome : IReadOnlyList<SymbolEvent>
{
    private readonly List<Effect> _effects;

    internal Outcome(List<Effect> effects) => _effects = effects;

    public int Count => Decoded.Count;

    public int EncodedBytes => _effects.Sum(effect => effect.Events.Length);

    private List<SymbolEvent> Decoded => field ??=
    [
        .. from effect in _effects
           from stamped in PublishedLog.In(effect.Events.Span)
           select new SymbolEvent(effect.Symbol, stamped),
    ];

    public SymbolEvent this[int index] => Decoded[index];

    public void WriteTo(EventWriter writer)
    {
        foreach (var effect in _effects)
        {
            writer.Symbol = effect.Symbol;
            EventDecoder.Read(effect.Events.Span, writer, Wanted.Published);
        }
    }

    public IEnumerator<SymbolEvent> GetEnumerator() => Decoded.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
