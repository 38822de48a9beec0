using Akka.Cluster.Sharding;

namespace Uncross.Cluster;

/// <summary>
/// Maps a symbol to its shard. Akka hashes the id with MurmurHash, which is the same in every process.
/// </summary>
internal sealed class SymbolShards() : HashCodeMessageExtractor(Count)
{
    /// <summary>
    /// About ten for each node of a large cluster. Every node must agree, so a change needs a full stop.
    /// </summary>
    public const int Count = 120;

    public static SymbolShards Instance { get; } = new();

    public string ShardOf(Symbol symbol) => ShardId(Streams.Of(symbol), null);

    public override string? EntityId(object message) =>
        message is ToSymbol envelope ? Streams.Of(envelope.Symbol) : null;

    public override object EntityMessage(object message) => message is ToSymbol envelope ? envelope.Open() : message;
}

internal sealed partial class ToSymbol
{
    /// <summary>The message for the symbol's actor.</summary>
    public object Open() => RequestCase switch
    {
        RequestOneofCase.Play => new PlayRequest(ClockVersion, Play),
        RequestOneofCase.Submit => new SubmitRequest(ClockVersion, Submit),
        RequestOneofCase.Query => new ViewRequest(ClockVersion, Query),
        RequestOneofCase.ReadChanges => new ChangesRequest(ClockVersion, ReadChanges),
        RequestOneofCase.Follow => Follow,
        _ => new CatchUpRequest(ClockVersion),
    };
}
