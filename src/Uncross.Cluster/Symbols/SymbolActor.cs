using System.Diagnostics;
using Akka.Actor;
using Akka.Persistence;

namespace Uncross.Cluster;

/// <summary>
/// One symbol, as a sharded persistent actor. It keeps deciding while a write is in flight, then writes all that has
/// piled up as one record. Nothing that it has decided leaves it before that record is stored.
/// </summary>
internal sealed class SymbolActor : ChainedActor, IWithTimers, IMarketKeeper
{
    // While a series waits for its underlying. What does not fit is dropped, and sent again.
    private const int MaxWaiting = 1000;

    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan AMoment = TimeSpan.FromMilliseconds(5);

    private readonly Symbol _symbol;
    private readonly Ledger _ledger;
    private readonly Followers _followers;
    private readonly SnapshotSpacing _spacing = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private List<(ToSymbol Request, IActorRef Sender)> _waiting = [];
    private List<(IActorRef Sender, Func<object> Answer)> _owedAfterDraft = [];
    private List<(IActorRef Sender, Func<object> Answer)> _owedAfterWrite = [];
    private (Round Round, Symbol Underlying)? _asking;
    private JournalRecord? _writing;
    private bool _isRetiring;

    public SymbolActor(Symbol symbol, NodeParts node)
        : base(Streams.Of(symbol), node)
    {
        (_symbol, _ledger, _followers) = (symbol, new Ledger(symbol, this), new Followers(symbol));
        Command<ToSymbol>(Accept);
        Command<Changes>(Hear);
        Command<AskAgain>(_ => AskUnderlying());
        Command<Retire>(_ =>
        {
            _isRetiring = true;
            Commit();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private long StoredLength => Chain.Length - (_writing is null ? 0 : 1);

    SymbolMarket IMarketKeeper.Refold()
    {
        var market = new SymbolJournal(Node.Journal, _symbol, StoredLength).MarketAfter(StoredLength);
        EventDecoder.Read(_writing is null ? [] : _writing.Commit.Events.Span, new MarketFold(market));
        return market;
    }

    void IMarketKeeper.RuleFailed(Exception error, Command? command)
    {
        Node.Metrics.RuleFailures.Inc();
        Node.Log.RuleFailed(error, _symbol.Name, command?.ToString() ?? "a deadline");
    }

    protected override void Fold(JournalRecord record, bool isSnapshot)
    {
        _ledger.Recover(record.Commit);
        if (isSnapshot)
        {
            _spacing.Taken(record);
        }
        else
        {
            _spacing.Recorded(record);
        }
    }

    protected override void Begin()
    {
        Node.Metrics.Recovery.Observe(Stopwatch.GetElapsedTime(_started).TotalSeconds);
        Node.Deadlines.Set(_symbol, Self, _ledger.Due);
        Node.TellEveryNode(Feeds.Name, new Recovered { Symbol = _symbol.Name }, Self);
        NudgeSeries();
    }

    protected override void PostStop()
    {
        Node.Deadlines.Remove(_symbol, Self);
        base.PostStop();
    }

    private void Accept(ToSymbol request)
    {
        if (request.Follow is not null)
        {
            _followers.Renew(Sender, StoredLength);
        }
        else if (!_isRetiring && Node.Clock.Read(request.ClockVersion) is { } clock)
        {
            Accept(request, clock);
        }
        else if (!_isRetiring && Node.Clock.Read() is not null)
        {
            // The request has overtaken the announcement that its sender heard, which is a moment behind it.
            Context.System.Scheduler.ScheduleTellOnce(AMoment, Self, request, Sender);
        }

        Commit();
    }

    private void Accept(ToSymbol request, ClockReading clock)
    {
        if (request.ReadChanges is { } asked)
        {
            if (_ledger.ChangesFor(asked, clock) is { } changes)
            {
                Answer(Sender, () => changes);
            }
        }
        else if (_waiting.Count < MaxWaiting)
        {
            _waiting.Add((request, Sender));
            StartRound(clock);
        }
    }

    private void StartRound(ClockReading? clock)
    {
        if (_asking is not null || _waiting.Count == 0 || clock is null)
        {
            return;
        }

        var round = new Round(Random.Shared.NextInt64(), clock, _waiting);
        _waiting = [];
        if ((_ledger.Market.Listing is { } listing ? listing.Underlying : round.NewUnderlying()) is { } underlying)
        {
            _asking = (round, underlying);
            AskUnderlying();
        }
        else
        {
            Decide(round);
        }
    }

    private void AskUnderlying()
    {
        if (_asking is var (round, underlying))
        {
            var ask = new ReadChanges { Round = round.Id, Known = _ledger.Underlying.Known, Through = round.Through };
            Node.Symbols.Tell(new ToSymbol { Symbol = underlying.Name, ClockVersion = round.Clock.Version, ReadChanges = ask }, Self);
            Timers.StartSingleTimer(nameof(AskAgain), new AskAgain(), AskAgainAfter);
        }
    }

    private void Hear(Changes changes)
    {
        if (_isRetiring || _asking is not var (round, _) || changes.Asked.Round != round.Id
            || changes.Asked.Known != _ledger.Underlying.Known)
        {
            return;
        }

        _ledger.Underlying.Add(changes.Page);
        if (changes.HasMore)
        {
            AskUnderlying();
            return;
        }

        Timers.Cancel(nameof(AskAgain));
        _asking = null;
        Decide(round);
        StartRound(Node.Clock.Read());
        Commit();
    }

    private void Decide(Round round)
    {
        foreach (var (request, sender) in round.Requests)
        {
            if (request.Play is { } play)
            {
                _ledger.Play(play);
                Answer(sender, Head);
                continue;
            }

            _ledger.CatchUp(round.Clock);
            object? answer = request.Submit is { } batch ? _ledger.Submit(batch, round.Clock, Chain.Length + 1)
                : request.Query is { } query ? Views.Of(_ledger.Market, query)
                : null;
            Answer(sender, () => answer ?? Head());
        }
    }

    private StreamHead Head() => new() { Stream = PersistenceId, Number = Chain.Length, Hash = Chain.Hash };

    // An answer may tell of anything decided so far, so even a query's waits for the journal.
    private void Answer(IActorRef sender, Func<object> answer)
    {
        if (sender.IsNobody() || sender.Equals(Context.System.DeadLetters))
        {
            return;
        }

        if (_ledger.HasDraft || _writing is not null)
        {
            (_ledger.HasDraft ? _owedAfterDraft : _owedAfterWrite).Add((sender, answer));
        }
        else
        {
            sender.Tell(answer(), ActorRefs.NoSender);
        }
    }

    private void Commit()
    {
        Node.Deadlines.Set(_symbol, Self, _asking is null ? _ledger.Due : null);
        if (_writing is null && _ledger.HasDraft)
        {
            Write();
        }
        else if (_writing is null && _isRetiring)
        {
            Context.Stop(Self);
        }
    }

    private void Write()
    {
        _writing = Chain.Append(new Entry { Commit = _ledger.Seal() });
        (_owedAfterWrite, _owedAfterDraft) = (_owedAfterDraft, _owedAfterWrite);
        _spacing.Recorded(_writing);

        // Copied now, while the state is this record's, and saved once the record is: Akka numbers it by the last confirmed write.
        var snapshot = _spacing.IsDue && _ledger.Snapshot() is { } state ? Chain.Snapshot(new Entry { Commit = state }) : null;
        var began = Stopwatch.GetTimestamp();
        PersistAsync(_writing, record =>
        {
            Node.Metrics.Committed(record, Stopwatch.GetElapsedTime(began));
            Release(record);
            if (snapshot is not null)
            {
                _spacing.Taken(snapshot);
                SaveSnapshot(snapshot);
            }

            Commit();
        });
    }

    private void Release(JournalRecord record)
    {
        _writing = null;
        _followers.Publish(record);
        _owedAfterWrite.ForEach(owed => owed.Sender.Tell(owed.Answer(), ActorRefs.NoSender));
        _owedAfterWrite.Clear();
        if (record.Commit.ConditionChanges.Count > 0)
        {
            NudgeSeries();
        }
    }

    // Only for promptness: a series asks before it decides anything. While a file plays, the file alone moves a series on.
    private void NudgeSeries()
    {
        if (Node.Clock.Read() is { IsFile: false })
        {
            Node.Wake(Node.Listings.SeriesOf(_symbol));
        }
    }

    /// <summary>Sharding's hand-off message. The default, a poison pill, would overtake the write in flight.</summary>
    internal sealed record Retire;

    private sealed record AskAgain;
}
