namespace Uncross.Formats;

/// <summary>
/// Writes published events to a stream, which stays the caller's. It buffers, so call <see cref="Flush"/> at the end.
/// </summary>
public abstract class EventWriter : IEventSink
{
    /// <summary>The symbol whose events come next through <see cref="IEventSink"/>.</summary>
    public Symbol Symbol { get; set; }

    private protected abstract Utf8FieldWriter Fields { get; }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Write(Symbol, stamp, happened);

    /// <summary>Takes an event struct or a boxed <see cref="IEvent"/>.</summary>
    public void Write<TEvent>(Symbol symbol, in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        if (happened.IsPublished)
        {
            EventShape.Write(Fields, symbol, stamp, happened);
            EndEvent();
        }
    }

    public abstract void Flush();

    private protected abstract void EndEvent();
}
