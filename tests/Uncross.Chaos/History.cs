using System.Collections.Concurrent;
using System.Diagnostics;

namespace Uncross.Chaos;

/// <summary>One order, or the one cancel that is ever sent for it.</summary>
/// <param name="Request"><c>order</c> or <c>cancel</c>.</param>
internal readonly record struct CommandId(string Symbol, string Member, string Id, string Request);

/// <summary>What the clients sent and were told.</summary>
internal sealed class History
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>The one monotonic clock that times every request.</summary>
    public TimeSpan Now => _clock.Elapsed;

    /// <summary>Each command that was sent, and whether it was ever acknowledged.</summary>
    public ConcurrentDictionary<CommandId, bool> Sent { get; } = [];

    /// <summary>Each event that a client saw, in an answer or on a stream, as its JSON text.</summary>
    public ConcurrentQueue<string> Seen { get; } = [];

    public ConcurrentQueue<Acknowledgement> Acknowledgements { get; } = [];

    /// <summary>When each FIX order's acceptance had been read.</summary>
    public ConcurrentDictionary<CommandId, TimeSpan> AcceptedOverFix { get; } = [];

    /// <summary>The members whose orders the venue cancels by itself, whenever their connections end.</summary>
    public ConcurrentBag<string> CancelledOnDisconnect { get; } = [];

    public ConcurrentQueue<Read> Reads { get; } = [];

    public ConcurrentQueue<Halt> Halts { get; } = [];

    /// <summary>
    /// The fills that each FIX or BOE session was sent. Its name is its member's, with " drop" for a copy.
    /// </summary>
    public ConcurrentDictionary<string, List<Fill>> Fills { get; } = [];

    /// <summary>The answer to each order that was sent after its member's lock-out had been acknowledged.</summary>
    public ConcurrentQueue<string> TriedWhileLockedOut { get; } = [];

    public ConcurrentQueue<MemberRead> MemberReads { get; } = [];

    /// <summary>What was wrong on its face, without a look at the journal.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];
}

/// <summary>Uses the venue until it is told to stop, and notes what happens in the history.</summary>
internal interface IClient
{
    Task RunAsync(History history, CancellationToken stop);
}
