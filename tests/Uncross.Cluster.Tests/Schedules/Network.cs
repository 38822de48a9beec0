using Akka.Actor;

namespace Uncross.Cluster.Tests;

/// <summary>Each seed has its own chance of each, since with all of them at once little would get through.</summary>
internal enum Fault
{
    LostMessage,
    DoubledMessage,
    LateMessage,
    LateWrite,
    AbandonedWrite,
    UnconfirmedWrite,
    FailedRead,
    SentToOldOwner,
}

/// <summary>Everything that is on its way, each with the step at which it arrives.</summary>
internal sealed class Network(Random random, ExtendedActorSystem system)
{
    private readonly PriorityQueue<Action, (int Step, int Order)> _onTheWay = new();
    private readonly Dictionary<Fault, double> _chances =
        Enum.GetValues<Fault>().ToDictionary(fault => fault, _ => random.GetItems([0, 0.02, 0.1, 0.3], 1)[0]);

    private int _sent;

    public int Step { get; private set; }

    /// <summary>Once it is false, nothing more goes wrong.</summary>
    public bool IsFaulty { get; set; } = true;

    public bool Fails(double chance) => IsFaulty && random.NextDouble() < chance;

    public bool Has(Fault fault) => Fails(_chances[fault]);

    /// <summary>Usually soon, and if it is late, after much else has happened.</summary>
    public void Later(Action arrive, Fault late = Fault.LateMessage) =>
        _onTheWay.Enqueue(arrive, (Step + 1 + random.Next(Has(late) ? 60 : 2), _sent++));

    /// <summary>As a message between nodes, which may also be lost or doubled.</summary>
    public void Send(Action arrive)
    {
        if (!Has(Fault.LostMessage))
        {
            Later(arrive);
        }

        if (Has(Fault.DoubledMessage))
        {
            Later(arrive);
        }
    }

    /// <summary>An address whose messages cross this network.</summary>
    public IActorRef AddressOf(Action<object, IActorRef> receive) =>
        new Wire(system.Provider, (message, sender) => Send(() => receive(message, sender)));

    public IEnumerable<Action> Advance()
    {
        Step++;
        while (_onTheWay.TryPeek(out _, out var due) && due.Step <= Step)
        {
            yield return _onTheWay.Dequeue();
        }
    }

    private sealed class Wire(IActorRefProvider provider, Action<object, IActorRef> send) : MinimalActorRef
    {
        public override ActorPath Path { get; } = provider.TempPath();

        public override IActorRefProvider Provider => provider;

        protected override void TellInternal(object message, IActorRef sender) => send(message, sender);
    }
}
