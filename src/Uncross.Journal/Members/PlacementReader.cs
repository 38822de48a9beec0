using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Takes the published events, and is told at what prices each order rests.</summary>
public interface IPlacementSink : IOriginSink
{
    /// <param name="shown">Null if the order shows no shares.</param>
    void Place(OrderKey key, Price working, Price? shown);
}

/// <summary>Gives a sink the one thing that it needs from the bookkeeping events.</summary>
public sealed class PlacementReader(IPlacementSink sink) : IOriginSink
{
    public Wanted Wanted => Wanted.All;

    public void ChangeOrigin(Origin? origin) => sink.ChangeOrigin(origin);

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (happened is Rested rested)
        {
            sink.Place(rested.Order, rested.Pricing.Working, rested.Shown > 0 ? rested.Pricing.ShownPrice : null);
        }
        else if (happened.IsPublished)
        {
            sink.Write(stamp, happened);
        }
    }
}
