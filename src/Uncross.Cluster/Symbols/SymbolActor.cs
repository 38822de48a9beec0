using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace Uncross.Cluster;

/// <summary>
/// One symbol, as a sharded persistent actor. It keeps deciding while a write is in flight, then writes all that has
/// piled up as one record. Nothing that it has decided leaves it before that record is stored.
/// </summary>
internal sealed class SymbolActor : ChainedActor, IWithTimers, IMarketRecovery
{
    private static readonly TimeSpan AnnouncementDelay = TimeSpan.FromMilliseconds(5);

    private readonly Symbol _symbol;
    private readonly SymbolSequencer _sequencer;
    private readonly DecisionQueue _queue;
    private readonly DecisionBacklog _backlog;
    private readonly UnderlyingExchange _exchange;
    private readonly RecordSubscribers _subscribers;
    private readonly ExpiredSeries _expired;
    private readonly long _started = Stopwatch.GetTimestamp();
    private OwedAnswers _owed = new();
    private JournalRecord? _writing;
    private long _clockRecordAtTakeover;
    private bool _isCheckWanted;
    private bool _isChecking;
    private bool _isStopping;

    public SymbolActor(Symbol symbol, NodeServices node)
        : base(Streams.Of(symbol), node)
    {
        _symbol = symbol;
        _sequencer = new SymbolSequencer(symbol, this, simulated: node.Simulated);
        _queue = new DecisionQueue(_sequencer);
        _backlog = new DecisionBacklog(_sequencer);
        _exchange = new UnderlyingExchange(symbol, node, _queue, _backlog, this, Self);
        _subscribers = new RecordSubscribers(symbol, node.Feeds);
        _expired = new ExpiredSeries(symbol, node, this);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    SymbolMarket IMarketRecovery.Refold()
    {
        var market = new SymbolJournal(Node.Journal, _symbol, LastStored.Number).MarketAfter(LastStored.Number);
        if (_writing is not null)
        {
            EventDecoder.Read(_writing.Commit.Events.Span, new MarketFold(market));
        }

        return market;
    }

    void IMarketRecovery.RuleFailed(Exception error, Command? command)
    {
        Node.Metrics.RuleFailures.Inc();
        Node.Log.RuleFailed(error, _symbol.Name, command?.ToString() ?? "a deadline");
    }

    protected override void Fold(JournalRecord record) => _sequencer.Recover(record.Commit);

    protected override void Begin()
    {
        Node.Metrics.Recovery.Observe(Stopwatch.GetElapsedTime(_started).TotalSeconds);
        CallFollowers();
        _exchange.WakeSeries();
        if (MustTakeOver)
        {
            TakeOver();
        }
        else
        {
            Commit();
        }
    }

    protected override void Take(object message)
    {
        switch (message)
        {
            case MarketRequest request:
                Enqueue(request);
                break;
            case ChangesRequest request:
                _exchange.AnswerSeries(request, Sender, ClockFor(request));
                break;
            case Changes changes:
                _exchange.HearUnderlying(changes);
                break;
            case UnderlyingExchange.AskAgain:
                _exchange.AskUnderlying();
                break;
            case Follow:
                _subscribers.Renew(Sender, LastStored);
                break;
            case JournalIsBack:
                _isCheckWanted = true;
                break;
            case ExpiredSeries.CheckIdle:
                StopIfIdle();
                break;
            case StopAfterWrite:
                _isStopping = true;
                break;
            default:
                Unhandled(message);
                return;
        }

        // Any message may leave something to store or to answer.
        Commit();
    }

    protected override void PostStop()
    {
        Node.WakeSchedule.Remove(_symbol, Self);
        base.PostStop();
    }

    private void CallFollowers() => Node.TellEveryNode(RecordFeeds.Name, new Recovered { Symbol = _symbol.Name }, Self);

    // The shard holds what comes meanwhile, and starts the series again for it.
    private void StopIfIdle()
    {
        if (_expired.MayStop() && !_isStopping)
        {
            Context.Parent.Tell(new Passivate(new StopAfterWrite()));
        }
    }

    private void Enqueue(MarketRequest request)
    {
        if (ClockFor(request) is { } clock)
        {
            _queue.Add(request, Sender);
            _exchange.StartBatch(clock);
        }
    }

    /// <summary>
    /// The time by which to decide. Null if the request has been put off, or dropped for its sender to repeat.
    /// </summary>
    private ClockReading? ClockFor(SymbolRequest request)
    {
        if (_isStopping)
        {
            return null;
        }

        var clock = Node.Clock.Read(request.ClockVersion);
        if (clock is not null && ClockVersion.RecordOf(clock.Version) >= _clockRecordAtTakeover)
        {
            return clock;
        }

        if (Node.Clock.Read() is not null)
        {
            // The clock has changed, and its announcement is a moment behind the request.
            Context.System.Scheduler.ScheduleTellOnce(AnnouncementDelay, Self, request, Sender);
        }

        return null;
    }

    private void Owe(IActorRef sender, object? answer)
    {
        if (!sender.IsNobody() && !sender.Equals(Context.System.DeadLetters))
        {
            _owed.Add(sender, answer);
            _expired.NoteRequest();
        }
    }

    private void Commit()
    {
        if (!_isStopping)
        {
            _backlog.Decide(Chain.Length + 1, Owe);
        }

        Node.WakeSchedule.Set(_symbol, Self, _queue.IsAsking || !_backlog.IsEmpty ? null : _sequencer.Due);
        _expired.Watch(_sequencer.Market);
        if (_writing is not null || _isChecking)
        {
            return;
        }

        if (_sequencer.HasPendingCommit)
        {
            Write();
        }
        else if (!_owed.IsEmpty || _isCheckWanted)
        {
            CheckOwnership();
        }
        else if (_isStopping)
        {
            Context.Stop(Self);
        }
    }

    // Every request waits for this write. Until it is stored, the old owner may still tell a series that there is no
    // halt.
    private void TakeOver()
    {
        var takeover = _sequencer.Seal();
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
        _writing = Append(new Entry { Commit = _sequencer.Seal() });

        // The snapshot is copied now, while the state is still that of this record.
        var snapshot = SnapshotIfDue(() => _sequencer.Snapshot() is { } state ? new Entry { Commit = state } : null);
        var owed = TakeOwed();
        var began = Stopwatch.GetTimestamp();
        PersistAsync(_writing, record =>
        {
            _writing = null;
            NoteStored(record);
            Node.Metrics.Committed(record, Stopwatch.GetElapsedTime(began));
            if (snapshot is not null)
            {
                Save(snapshot);
            }

            _subscribers.Publish(record);
            owed.Send(LastStored);

            // Nobody renews a subscription to a retired series.
            if (Node.Live.IsRetired(_symbol))
            {
                CallFollowers();
            }

            if (record.Commit.ConditionChanges.Count > 0)
            {
                _exchange.WakeSeries();
            }

            Commit();
        });
    }

    private void CheckOwnership()
    {
        var owed = TakeOwed();
        var wasWanted = _isCheckWanted;
        _isChecking = true;
        _isCheckWanted = false;
        CheckHead(isConfirmed =>
        {
            _isChecking = false;

            // If the database does not answer, the answers are lost like any other message, and the senders ask again.
            if (isConfirmed)
            {
                owed.Send(LastStored);
            }

            Commit();
        });
    }

    private OwedAnswers TakeOwed()
    {
        var owed = _owed;
        _owed = new();
        return owed;
    }

    /// <summary>Sharding's hand-off message. The default, a poison pill, would overtake the write in flight.</summary>
    internal sealed record StopAfterWrite;

    /// <summary>The database may now be another server, which lacks this symbol's last records.</summary>
    internal sealed record JournalIsBack;
}
