using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Takes events, and is told which session's request caused them.</summary>
public interface IOriginSink : IEventSink
{
    Wanted Wanted => Wanted.Published;

    /// <summary>The events from here on have this origin. Null is the clock, a file or HTTP.</summary>
    void ChangeOrigin(Origin? origin);
}

/// <summary>Reads a record's published events together with the requests that they answer.</summary>
public static class OriginReader
{
    public static void Read(Commit commit, IOriginSink sink)
    {
        var events = commit.Events.Span;
        var readTo = 0;
        foreach (var receipt in commit.Receipts)
        {
            if (receipt.Origin is { } origin)
            {
                Read(events[readTo..receipt.Start], null, sink);
                readTo = receipt.Start + receipt.Lengths.Sum();
                Read(events[receipt.Start..readTo], origin, sink);
            }
        }

        Read(events[readTo..], null, sink);
    }

    private static void Read(ReadOnlySpan<byte> events, Origin? origin, IOriginSink sink)
    {
        sink.ChangeOrigin(origin);
        EventDecoder.Read(events, sink, sink.Wanted);
    }
}
