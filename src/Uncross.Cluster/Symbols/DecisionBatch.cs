using Akka.Actor;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>Requests that are decided together, at one reading of the clock.</summary>
internal sealed record DecisionBatch(
    ClockReading Clock, IReadOnlyList<(MarketRequest Request, IActorRef Sender)> Requests)
{
    /// <summary>The latest moment that any of the requests will reach.</summary>
    public Moment Through => Requests.Max(waiting => LastMomentOf(waiting.Request));

    /// <summary>The underlying of a symbol that these requests are about to list.</summary>
    public Symbol? NewUnderlying() => Requests
        .SelectMany(waiting => InputsOf(waiting.Request))
        .Select(FirstListing)
        .FirstOrDefault(listing => listing is not null)?.Underlying;

    private static IEnumerable<ByteString> InputsOf(MarketRequest request) => request switch
    {
        PlayRequest play => [play.Commands.Inputs],
        SubmitRequest submit => submit.Commands.Requests.Select(part => part.Inputs),
        _ => [],
    };

    private static Listing? FirstListing(ByteString inputs)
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

    private Moment LastMomentOf(MarketRequest request) => request is PlayRequest { Commands: var play }
        ? Moment.Max(Moment.Min(play.Last, play.Until), play.NotBefore)
        : Clock.Now;
}
