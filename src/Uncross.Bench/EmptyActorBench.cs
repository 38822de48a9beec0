using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Uncross.Cluster;

namespace Uncross.Bench;

/// <summary>
/// The yardstick: actors that do nothing but <c>Persist</c> each 48-byte command, through the plugin's own writer,
/// tuned as ours is.
/// </summary>
internal static class EmptyActorBench
{
    private static readonly byte[] Message = new byte[48];

    /// <param name="use">
    /// Is given a function that has a hundred warmed-up actors each store a hundred commands, and gives the rate.
    /// </param>
    public static Task WithHundredAsync(BenchContext bench, Func<Func<Task<double>>, Task> use) =>
        WithActorsAsync(bench, VenueWorkload.SymbolCount, async actors =>
        {
            var each = bench.Size(100);
            await bench.RepeatAsync(3, RateAsync);
            await use(RateAsync);

            async Task<double> RateAsync() => actors.Length * each / await BenchContext.SecondsAsync(AskAllAsync);

            Task AskAllAsync() => Task.WhenAll(
                actors.SelectMany(actor => Enumerable.Range(0, each).Select(_ => actor.Ask(Message, bench.Stop))));
        });

    /// <param name="use">Is given a function that has one warmed-up actor store one command.</param>
    public static Task WithOneAsync(BenchContext bench, Func<Func<Task>, Task> use) =>
        WithActorsAsync(bench, 1, async actors =>
        {
            Task PersistAsync() => actors[0].Ask(Message, bench.Stop);

            await Latencies.ClosedLoopAsync(1, bench.Size(2500), PersistAsync);
            await use(PersistAsync);
        });

    private static async Task WithActorsAsync(BenchContext bench, int count, Func<IActorRef[], Task> use)
    {
        using var database = JournalDatabase.Open(bench.PathOf($"bare-{count}.db"), JournalAccess.WriteAlone);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>()
            .AddAkka("bare", akka => akka.WithJournalOnly(database));
        using var host = builder.Build();
        await host.StartAsync(bench.Stop);
        var system = host.Services.GetRequiredService<ActorSystem>();
        try
        {
            var actors = Enumerable.Range(0, count)
                .Select(number => system.ActorOf(Props.Create(() => new EmptyActor(number))));
            await use([.. actors]);
        }
        finally
        {
            await system.Terminate();
        }
    }

    private sealed class EmptyActor : ReceivePersistentActor
    {
        public EmptyActor(int number)
        {
            PersistenceId = $"bare-{number}";
            Command<byte[]>(message => Persist(message, stored => Sender.Tell(stored)));
        }

        public override string PersistenceId { get; }
    }
}
