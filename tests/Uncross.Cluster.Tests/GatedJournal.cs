using System.Collections.Immutable;
using System.Threading.Channels;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Persistence;
using Akka.Persistence.Journal;

namespace Uncross.Cluster.Tests;

public enum Fate
{
    Stored,
    Rejected,
    Failed,

    /// <summary>The commit went through, and the connection broke before it said so.</summary>
    StoredThenFailed,
}

/// <summary>Holds each write until the test says what becomes of it.</summary>
internal sealed class Gate : Setup
{
    private readonly Channel<(JournalRecord Record, TaskCompletionSource<Fate> Fate)> _writes =
        Channel.CreateUnbounded<(JournalRecord, TaskCompletionSource<Fate>)>();

    public Task<Fate> ArriveAsync(JournalRecord record)
    {
        var fate = new TaskCompletionSource<Fate>(TaskCreationOptions.RunContinuationsAsynchronously);
        _writes.Writer.TryWrite((record, fate));
        return fate.Task;
    }

    public Task<(JournalRecord Record, TaskCompletionSource<Fate> Fate)> NextAsync() =>
        _writes.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    public async Task<JournalRecord> PassAsync(Fate fate = Fate.Stored)
    {
        var write = await NextAsync();
        write.Fate.SetResult(fate);
        return write.Record;
    }
}

internal sealed class GatedJournal : MemoryJournal
{
    private readonly Gate _gate = Context.System.Settings.Setup.Get<Gate>().Value;

    public static ActorSystemSetup SystemSetup() =>
        ActorSystemSetup.Create(new Gate(), BootstrapSetup.Create().WithConfig(
            $$"""
            akka.loglevel = OFF
            akka.test.single-expect-default = 60s
            akka.persistence.journal.inmem.class = "{{typeof(GatedJournal).AssemblyQualifiedName}}"
            akka.persistence.journal.inmem.circuit-breaker.call-timeout = 60s
            akka.persistence.snapshot-store.plugin = akka.persistence.no-snapshot-store
            """));

    protected override async Task<IImmutableList<Exception>> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages, CancellationToken cancellationToken)
    {
        var write = messages.Single();
        var fate = await _gate.ArriveAsync(
            (JournalRecord)((IEnumerable<IPersistentRepresentation>)write.Payload).Single().Payload);
        if (fate is Fate.Stored or Fate.StoredThenFailed)
        {
            await base.WriteMessagesAsync([write], cancellationToken);
        }

        return fate switch
        {
            Fate.Stored => null!,
            Fate.Rejected => [new InvalidOperationException("rejected")],
            _ => throw new IOException("failed"),
        };
    }
}
