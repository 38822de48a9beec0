using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Persistence;

namespace Uncross.Cluster.Tests;

/// <summary>Runs the actors under test on the test's own thread, so that a seed always plays the same way.</summary>
internal sealed class Stepper : Setup
{
    public const string Dispatcher = "stepped";

    private readonly ConcurrentQueue<IRunnable> _ready = [];

    public static string Config => $$"""
        akka.loglevel = OFF
        akka.loggers = ["Akka.Event.DefaultLogger"]
        akka.scheduler.implementation = "Akka.TestKit.TestScheduler, Akka.TestKit"
        {{Dispatcher}} { type = Dispatcher, executor = "{{typeof(SteppedExecutor).AssemblyQualifiedName}}" }
        stepped-plugin { class = "{{typeof(SteppedPlugin).AssemblyQualifiedName}}", plugin-dispatcher = {{Dispatcher}} }
        stepped-snapshots.class = "{{typeof(SteppedPlugin).AssemblyQualifiedName}}"
        stepped-snapshots.plugin-dispatcher = {{Dispatcher}}
        akka.persistence.max-concurrent-recoveries = 1000000
        akka.persistence.journal.plugin = stepped-plugin
        akka.persistence.snapshot-store.plugin = stepped-snapshots
        stepped-plugin.recovery-event-timeout = 1d
        """;

    /// <summary>Actors that have been made, and wait for a permit to recover from one of Akka's own threads.</summary>
    public int Starting { get; set; }

    public SimulatedDatabase? Database { get; set; }

    public void Add(IRunnable mailbox) => _ready.Enqueue(mailbox);

    /// <summary>Runs the actors until none has anything left to do.</summary>
    public void Settle() => RunUntil(() => Starting == 0);

    public void RunUntil(Func<bool> isDone) => Assert.True(SpinWait.SpinUntil(
        () =>
        {
            while (_ready.TryDequeue(out var mailbox))
            {
                mailbox.Run();
            }

            return isDone();
        },
        TimeSpan.FromMinutes(1)));
}

internal sealed class SteppedExecutor(Config config, IDispatcherPrerequisites prerequisites)
    : ExecutorServiceConfigurator(config, prerequisites)
{
    public override ExecutorService Produce(string id) =>
        new Service(id, Prerequisites.Settings.Setup.Get<Stepper>().Value);

    private sealed class Service(string id, Stepper stepper) : ExecutorService(id)
    {
        public override void Execute(IRunnable run) => stepper.Add(run);

        public override void Shutdown()
        {
        }
    }
}

/// <summary>
/// Speaks Akka's journal protocol for the simulated database. No schedule is long enough for a snapshot.
/// </summary>
internal sealed class SteppedPlugin : ReceiveActor
{
    public SteppedPlugin()
    {
        var stepper = Context.System.Settings.Setup.Get<Stepper>().Value;
        Receive<WriteMessages>(write => stepper.Database!.Write(write));
        Receive<ReplayMessages>(replay =>
        {
            stepper.Starting--;
            stepper.Database!.Replay(replay);
        });
        Receive<LoadSnapshot>(load => Sender.Tell(new LoadSnapshotResult(null, load.ToSequenceNr)));
    }
}
