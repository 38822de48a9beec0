using System.Collections.Concurrent;
using System.Security.Cryptography;
using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// A node's <see cref="Outbox"/> for each symbol. One actor hears all their answers and one timer repeats what has been
/// lost, so a request needs neither of its own.
/// </summary>
internal sealed class Outboxes
{
    private readonly ConcurrentDictionary<string, Outbox> _bySymbol = [];
    private readonly Lock _lock = new();
    private readonly HashSet<Outbox> _busy = [];
    private readonly NodeServices _node;
    private readonly CancellationToken _stopping;
    private readonly IActorRef _listener;

    public Outboxes(NodeServices node, CancellationToken stopping)
    {
        _node = node;
        _stopping = stopping;
        _listener = node.System!.ActorOf(Props.Create(() => new AnswerListener(this)), "answers");
        stopping.Register(() => Busy().ForEach(outbox => outbox.ForEachRequest(FailForStop)));
    }

    /// <summary>Names this run of this node.</summary>
    public ulong SenderId { get; } = BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(sizeof(ulong)));

    /// <returns>The outbox, if it needs a call to <see cref="Outbox.Send"/>.</returns>
    public Outbox? Add(Symbol symbol, PendingRequest request)
    {
        var outbox = _bySymbol.GetOrAdd(symbol.Name, static (name, all) => new Outbox(new Symbol(name), all), this);
        var needsSending = outbox.Add(request);
        if (_stopping.IsCancellationRequested)
        {
            FailForStop(request);
        }

        return needsSending ? outbox : null;
    }

    /// <param name="cancel">
    /// Withdraws the request if it has not gone yet. One that has gone may still be applied.
    /// </param>
    public async Task<Answer> SendAsync(Symbol symbol, PendingRequest request, CancellationToken cancel)
    {
        Add(symbol, request)?.Send();
        await using var withdrawal = cancel.Register(request.Withdraw);
        return await request.Answer;
    }

    /// <summary>Ends once the symbol has answered all that this node has given it so far.</summary>
    public Task SettleAsync(Symbol symbol) =>
        _bySymbol.TryGetValue(symbol.Name, out var outbox) ? outbox.SettleAsync() : Task.CompletedTask;

    /// <summary>
    /// A symbol that runs on this node gets the first copy directly, which spares it two mailboxes. If it is just
    /// leaving, it drops that like any other.
    /// </summary>
    public ToSymbol Send(Symbol symbol, Submit batch)
    {
        var message = new ToSymbol { Symbol = symbol.Name, ClockVersion = _node.Clock.Version, Submit = batch };
        if (_node.WakeSchedule.ActorOf(symbol) is { } actor)
        {
            actor.Tell(message.Open(), _listener);
        }
        else
        {
            _node.Symbols.Tell(message, _listener);
        }

        return message;
    }

    public void SendAgain(ToSymbol message) => _node.Symbols.Tell(message, _listener);

    public void NoteBusy(Outbox outbox)
    {
        lock (_lock)
        {
            _busy.Add(outbox);
        }
    }

    public void NoteIdle(Outbox outbox)
    {
        lock (_lock)
        {
            _busy.Remove(outbox);
        }
    }

    private static void FailForStop(PendingRequest request) =>
        request.Fail(VenueUnavailableException.Unknown("The node is stopping"));

    private List<Outbox> Busy()
    {
        lock (_lock)
        {
            return [.. _busy];
        }
    }

    private sealed class AnswerListener : ReceiveActor, IWithTimers
    {
        private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(100);

        private readonly Outboxes _outboxes;
        private CancellationToken _nextRemoval;

        public AnswerListener(Outboxes outboxes)
        {
            _outboxes = outboxes;
            _nextRemoval = outboxes._node.NodeRemovals.Next;
            Receive<Answers>(answers => outboxes._bySymbol.GetValueOrDefault(answers.Symbol)?.Hear(answers));
            Receive<CheckTick>(_ => Check());
        }

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart() => Timers.StartPeriodicTimer(nameof(CheckTick), new CheckTick(), CheckEvery);

        // When a node has been removed, every batch goes again at once.
        private void Check()
        {
            var busy = _outboxes.Busy();
            var patience = RetryingSender.PatienceWith(busy.Count);
            if (_nextRemoval.IsCancellationRequested)
            {
                _nextRemoval = _outboxes._node.NodeRemovals.Next;
                patience = TimeSpan.Zero;
            }

            busy.ForEach(outbox => outbox.Check(patience));
        }

        private sealed record CheckTick;
    }
}
