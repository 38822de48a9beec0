using Akka.Actor;

namespace Uncross.Cluster.Tests;

/// <summary>
/// One node's symbols. Like a real shard it starts a symbol for any message, whoever else is running it.
/// </summary>
internal sealed class SimulatedShard : ReceiveActor
{
    private readonly Dictionary<string, IActorRef> _lives = [];

    public SimulatedShard(NodeServices node, Stepper stepper)
    {
        Receive<ToSymbol>(request =>
        {
            if (!_lives.TryGetValue(request.Symbol, out var life))
            {
                stepper.Starting++;
                var props = Props.Create<SymbolActor>(new Symbol(request.Symbol), node)
                    .WithDispatcher(Stepper.Dispatcher);
                life = _lives[request.Symbol] = Context.Watch(Context.ActorOf(props));
            }

            life.Forward(request.Open());
        });
        Receive<Kill>(_ => _lives.Values.ToList().ForEach(Context.Stop));
        Receive<SymbolActor.StopAfterWrite>(retire => _lives.Values.ToList().ForEach(life => life.Tell(retire)));
        Receive<Terminated>(ended => _lives.Remove(_lives.Single(life => life.Value.Equals(ended.ActorRef)).Key));
    }

    /// <summary>Stops every symbol at once, with its write still on its way.</summary>
    internal sealed record Kill;
}
