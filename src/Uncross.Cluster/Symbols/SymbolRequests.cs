namespace Uncross.Cluster;

/// <summary>
/// What a <see cref="SymbolActor"/> is asked, once its shard has opened the <see cref="ToSymbol"/> envelope.
/// </summary>
/// <param name="ClockVersion">The symbol waits until its node has heard this version of the clock.</param>
internal abstract record SymbolRequest(long ClockVersion);

/// <summary>A request that takes its turn in a <see cref="DecisionBatch"/>.</summary>
internal abstract record MarketRequest(long ClockVersion) : SymbolRequest(ClockVersion);

internal sealed record PlayRequest(long ClockVersion, Play Commands) : MarketRequest(ClockVersion);

internal sealed record SubmitRequest(long ClockVersion, Submit Commands) : MarketRequest(ClockVersion);

internal sealed record CatchUpRequest(long ClockVersion) : MarketRequest(ClockVersion);

internal sealed record ViewRequest(long ClockVersion, Query Query) : MarketRequest(ClockVersion);

/// <summary>A series asks its underlying for the halts and Limit States up to some moment.</summary>
internal sealed record ChangesRequest(long ClockVersion, ReadChanges Question) : SymbolRequest(ClockVersion);
