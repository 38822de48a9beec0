using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>What the actors of one node share. Each part is thread-safe.</summary>
internal sealed class NodeParts(NodeSettings settings, JournalReader journal, ILogger log)
{
    public NodeSettings Settings => settings;

    public JournalReader Journal => journal;

    public ILogger Log => log;

    public NodeClock Clock { get; } = new(settings.Time);

    public Deadlines Deadlines { get; } = new();

    public ListedSymbols Listings { get; } = new();

    public JournalHealth Health { get; } = new(journal, log);

    public NodeMetrics Metrics { get; } = new();

    public ActorSystem? System { get; set; }

    /// <summary>The shard region. Until it has started, what is sent to it is lost like any other message.</summary>
    public IActorRef Symbols { get; set; } = ActorRefs.Nobody;

    /// <summary>Starts the symbols if they are not running, and has them run what is due.</summary>
    public void Wake(IEnumerable<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            Symbols.Tell(new ToSymbol { Symbol = symbol.Name, CatchUp = new() }, ActorRefs.NoSender);
        }
    }

    public void TellEveryNode(string actorName, object message, IActorRef sender)
    {
        if (System is null)
        {
            return;
        }

        var state = Akka.Cluster.Cluster.Get(System).State;
        foreach (var member in state.Members.Where(member => member.Status != MemberStatus.Down && !state.Unreachable.Contains(member)))
        {
            System.ActorSelection(new RootActorPath(member.Address) / "user" / actorName).Tell(message, sender);
        }
    }
}
