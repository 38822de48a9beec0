using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Requests that are decided together at one reading of the clock. A series first asks its underlying about the time up to then.
/// </summary>
internal sealed record Round(long Id, ClockReading Clock, IReadOnlyList<(ToSymbol Request, IActorRef Sender)> Requests)
{
    /// <summary>The latest moment that any of the requests will reach.</summary>
    public Moment Through => Requests.Max(waiting =>
        waiting.Request.Play is { } play ? Moment.Max(Moment.Min(play.Last, play.Until), play.NotBefore) : Clock.Now);

    /// <summary>The underlying of a symbol that these requests are about to list.</summary>
    public Symbol? NewUnderlying() => Requests
        .SelectMany(waiting => waiting.Request.Play is { } play
            ? [play.Inputs]
            : waiting.Request.Submit?.Requests.Select(request => request.Inputs) ?? [])
        .Select(FirstListing)
        .FirstOrDefault(listing => listing is not null)?.Underlying;

    private static Listing? FirstListing(Google.Protobuf.ByteString inputs)
    {
        var decoder = new InputDecoder(inputs.Span);
        while (decoder.TryRead(out _, out var command))
        {
            if (command is ListSymbol list)
            {
                return list.Listing;
            }
        }

        return null;
    }
}
