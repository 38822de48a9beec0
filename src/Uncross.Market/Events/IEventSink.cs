namespace Uncross.Market;

/// <summary>Receives a symbol's events in order, each just after it has been applied.</summary>
public interface IEventSink
{
    void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent;
}
