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
    private readonly long _started = Stopwatch.GetTimestamp();
    private List<(ToSymbol Request, IActorRef Sender)> _waiting = [];
    private List<(IActorRef Sender, Func<object> Answer)> _owed = [];
    private (Round Round, Symbol Underlying)? _asking;
    private JournalRecord? _writing;
    private long _clockRecordAtTakeover;
    private bool _isCheckWanted;
    private bool _isChecking;
    private bool _isRetiring;

    public SymbolActor(Symbol symbol, NodeParts node)
        : base(Streams.Of(symbol), node)
    {
        (_symbol, _ledger, _followers) = (symbol, new Ledger(symbol, this), new Followers(symbol));
        Command<ToSymbol>(Accept);
        Command<Changes>(Hear);
        Command<AskAgain>(_ => AskUnderlying());
        Command<JournalIsBack>(_ =>
        {
            _isCheckWanted = true;
            Commit();
        });
        Command<Retire>(_ =>
        {
            _isRetiring = true;
            Commit();
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    SymbolMarket IMarketKeeper.Refold()
    {
        var market = new SymbolJournal(Node.Journal, _symbol, LastStored.Number).MarketAfter(LastStored.Number);
        EventDecoder.Read(_writing is null ? [] : _writing.Commit.Events.Span, new MarketFold(market));
        return market;
    }

    void IMarketKeeper.RuleFailed(Exception error, Command? command)
    {
        Node.Metrics.RuleFailures.Inc();
        Node.Log.RuleFailed(error, _symbol.Name, command?.ToString() ?? "a deadline");
    }

    protected override void Fold(JournalRecord record) => _ledger.Recover(record.Commit);

    protected override void Begin()
    {
        Node.Metrics.Recovery.Observe(Stopwatch.GetElapsedTime(_started).TotalSeconds);
        Node.TellEveryNode(Feeds.Name, new Recovered { Symbol = _symbol.Name }, Self);
        NudgeSeries();
        if (MustTakeOver)
        {
            TakeOver();
        }
        else
        {
            Commit();
        }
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
            _followers.Renew(Sender, LastStored);
        }
        else if (!_isRetiring && Node.Clock.Read(request.ClockVersion) is { } clock
            && ClockVersion.RecordOf(clock.Version) >= _clockRecordAtTakeover)
        {
            Accept(request, clock);
        }
        else if (!_isRetiring && Node.Clock.Read() is not null)
        {
            // The clock has changed, and its announcement is a moment behind the request.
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

        _ledger.Underlying.Add(changes);
        if (changes.HasMore)
        {
            AskUnderlying();
            return;
        }

        Timers.Cancel(nameof(AskAgain));
        _asking = null;
        Decide(round with { Clock = _ledger.Underlying.NoEarlierThanKnown(round.Clock) });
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
                Answer(sender, () => LastStored);
                continue;
            }

            _ledger.CatchUp(round.Clock);
            object? answer = request.Submit is { } batch ? _ledger.Submit(batch, round.Clock, Chain.Length + 1)
                : request.Query is { } query ? Views.Of(_ledger.Market, query)
                : null;
            Answer(sender, () => answer ?? LastStored);
        }
    }

    // An answer may tell of anything decided so far, so even a query's waits for the journal.
    private void Answer(IActorRef sender, Func<object> answer)
    {
        if (!sender.IsNobody() && !sender.Equals(Context.System.DeadLetters))
        {
            _owed.Add((sender, answer));
        }
    }

    private void Commit()
    {
        Node.Deadlines.Set(_symbol, Self, _asking is null ? _ledger.Due : null);
        if (_writing is not null || _isChecking)
        {
            return;
        }

        if (_ledger.HasDraft)
        {
            Write();
        }
        else if (_owed.Count > 0 || _isCheckWanted)
        {
            Check();
        }
        else if (_isRetiring)
        {
            Context.Stop(Self);
        }
    }

    // Every request waits for it. Until then the old owner may still tell a series that there is no halt.
    private void TakeOver()
    {
        var takeover = _ledger.Seal();
        takeover.Takeover = Random.Shared.NextInt64(1, long.MaxValue);
        Persist(Append(new Entry { Commit = takeover }), record =>
        {
            NoteStored(record);
            try
            {
                // A node that has been put out of the cluster may have missed a move of the clock, and must not decide.
                _clockRecordAtTakeover = Node.Heads!.LastClockRecord();
                Commit();
            }
            catch (JournalException error)
            {
                StopFor(error);
            }
        });
    }

    private void Write()
    {
        _writing = Append(new Entry { Commit = _ledger.Seal() });

        // Copied now, while the state is this record's.
        var snapshot = SnapshotIfDue(() => _ledger.Snapshot() is { } state ? new Entry { Commit = state } : null);
        var owed = TakeOwed();
        var began = Stopwatch.GetTimestamp();
        PersistAsync(_writing, record =>
        {
            _writing = null;
            NoteStored(record);
            Node.Metrics.Committed(record, Stopwatch.GetElapsedTime(began));
            _followers.Publish(record);
            Send(owed);
            if (record.Commit.ConditionChanges.Count > 0)
            {
                NudgeSeries();
            }

            if (snapshot is not null)
            {
                Save(snapshot);
            }

            Commit();
        });
    }

    // If the database does not answer, the answers are dropped like any other message, and their senders ask again.
    private void Check()
    {
        var owed = TakeOwed();
        _isChecking = true;
        _isCheckWanted = false;
        CheckHead(isConfirmed =>
        {
            _isChecking = false;
            Send(isConfirmed ? owed : []);
            Commit();
        });
    }

    private List<(IActorRef Sender, Func<object> Answer)> TakeOwed()
    {
        var owed = _owed;
        _owed = [];
        return owed;
    }

    private static void Send(List<(IActorRef Sender, Func<object> Answer)> owed) =>
        owed.ForEach(debt => debt.Sender.Tell(debt.Answer(), ActorRefs.NoSender));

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

    /// <summary>The database may now be another server, which lacks this symbol's last records.</summary>
    internal sealed record JournalIsBack;

    private sealed record AskAgain;
}
