namespace Uncross.Chaos;

/// <summary>From when a request was first sent until its answer had come, on the history's clock.</summary>
internal readonly record struct Interval(TimeSpan Start, TimeSpan End);

/// <summary>The events of one symbol that were in the answer to a request's commands.</summary>
internal sealed record Acknowledgement(string Symbol, Interval When, long FirstSeq, long LastSeq);

/// <summary>An acknowledged halt of the underlying of <paramref name="Series"/>.</summary>
internal sealed record Halt(string Series, TimeSpan Acknowledged)
{
    public TimeSpan ResumeSent { get; set; } = TimeSpan.MaxValue;

    public bool Covers(Interval request) => Acknowledged < request.Start && request.End < ResumeSent;
}

/// <summary>A read that a node answered with 200.</summary>
internal abstract record Read(string Symbol, Interval When, int Node)
{
    public string Description => $"{Symbol} on node {Node} at {When.Start:mm\\:ss\\.fff}";
}

/// <summary>The book of a symbol that gets only resting bids, so that its number of orders tells its age.</summary>
internal sealed record BookRead(string Symbol, Interval When, int Node, IReadOnlyList<BookLevel> Bids)
    : Read(Symbol, When, Node);

internal sealed record BookLevel(decimal Price, long Qty, int Orders);

internal sealed record StatusRead(string Symbol, Interval When, int Node, long Seq, string Phase, long Volume)
    : Read(Symbol, When, Node);

/// <summary>The events from <paramref name="From"/> on. Their texts are in <see cref="History.Seen"/>.</summary>
internal sealed record EventsRead(string Symbol, Interval When, int Node, long From, IReadOnlyList<long> Seqs)
    : Read(Symbol, When, Node);
