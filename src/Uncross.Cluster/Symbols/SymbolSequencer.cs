using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// All that one symbol keeps, with no actor in it: the market, and its place in each source of inputs. It takes each
/// input once, has the <see cref="InputMerger"/> put them in order, and cuts them into commits.
/// </summary>
internal sealed class SymbolSequencer
{
    // Far below the largest message between nodes. The rest is read from the journal.
    private const int MaxAnswerBytes = 512 * 1024;
    private const int ChangesPerPage = 10_000;

    private readonly PendingCommit _pending = new();
    private readonly Receipts _receipts = new();
    private readonly List<ConditionChange> _sealedChanges = [];
    private readonly GuardedMarket _market;
    private readonly FileFollower _file;
    private readonly InputMerger _inputs;
    private readonly EarlyCommands _early;
    private readonly bool _isSimulated;

    // The parts of the next commit that are not inputs or events.
    private Commit _header = new();

    /// <param name="tap">Stands between the rules and the pending commit. Tests make a rule throw with it.</param>
    public SymbolSequencer(
        Symbol symbol,
        IMarketRecovery recovery,
        Func<IEventSink, IEventSink>? tap = null,
        SimulatedInputs? simulated = null)
    {
        simulated ??= SimulatedInputs.None;
        _isSimulated = !simulated.IsEmpty;
        _market = new GuardedMarket(symbol, _pending, tap?.Invoke(_pending) ?? _pending, recovery);
        _file = new FileFollower(symbol, simulated, _pending);
        _inputs = new InputMerger(_market, _pending, Underlying, _file, simulated);
        _early = new EarlyCommands(_market, _pending, _inputs, _isSimulated);
        _pending.Traded = _isSimulated ? trade => _inputs.Hear(trade) : null;
    }

    public SymbolMarket Market => _market.Market;

    public UnderlyingChanges Underlying { get; } = new();

    public bool HasPendingCommit => !_pending.IsEmpty;

    /// <summary>When the clock next has work for this symbol.</summary>
    public Moment? Due => _inputs.Due;

    /// <summary>The symbol's listing, or the one that the served file will give it.</summary>
    public Listing? Listing => Market.Listing ?? _file.Listing;

    /// <summary>Folds in a stored commit or snapshot.</summary>
    public void Recover(Commit commit)
    {
        EventDecoder.Read(commit.Events.Span, new MarketFold(Market));
        _market.Journaled = commit.To;
        _pending.FilePosition = commit.FilePosition;
        _file.HasLeftFile = commit.HasLeftFile;
        _inputs.Crowd.Memory = commit.Crowd?.Clone();
        Underlying.Recover(commit);
        _header.From = commit.To;
        _sealedChanges.AddRange(commit.ConditionChanges);
        foreach (var delivery in commit.Deliveries)
        {
            _receipts.Add(delivery);
        }

        foreach (var receipt in commit.Receipts)
        {
            _receipts.Add(receipt);
        }
    }

    /// <summary>
    /// Plays the file and the crowd up to where the request takes effect. False if that has filled the pending commit,
    /// which must then be sealed before the next try. The request can be decided once this is true.
    /// </summary>
    public bool TryReach(SymbolRequest request, ClockReading clock) => request switch
    {
        _ when !_isSimulated => true,
        PlayRequest play => _inputs.TryPlay(play.Commands),
        ChangesRequest series => ClockFor(series.Question, clock) is not { } through || TryCatchUp(through),
        _ => TryCatchUp(clock),
    };

    /// <param name="record">The number of the record that will hold the pending commit.</param>
    /// <returns>The answer. Null if the request asks only to be stored.</returns>
    public object? Decide(MarketRequest request, ClockReading clock, long record)
    {
        if (request is PlayRequest play)
        {
            Play(play.Commands);
            return null;
        }

        CatchUp(clock);
        return request switch
        {
            SubmitRequest submit => Submit(submit.Commands, clock, record),
            ViewRequest view => ViewJson.Of(Market, view.Query),
            _ => null,
        };
    }

    public void Play(Play batch) => _inputs.TryPlay(batch);

    public Answers Submit(Submit batch, ClockReading clock, long record)
    {
        var answers = new Answers { Symbol = Market.Symbol.Name, Number = batch.Number };
        var repeated = _receipts.Repeated(batch);
        var inlineUpTo = _pending.Events.Length + MaxAnswerBytes;
        foreach (var request in batch.Requests)
        {
            if (_receipts.IsStale(request))
            {
                answers.All.Add(new Answer { IsStale = true });
                continue;
            }

            var firstAnsweredIn = _receipts.RecordOf(request) ?? repeated?.Record;
            var answer = firstAnsweredIn is { } earlier
                ? new Answer { Receipt = new Receipt { Key = request.Key, Record = earlier } }
                : Answer(request, clock, record, inlineUpTo);
            answers.All.Add(answer);
        }

        if (repeated is null && HasPendingCommit)
        {
            var delivery = new Delivery { Sender = batch.Sender, Number = batch.Number, Record = record };
            _header.Deliveries.Add(delivery);
            _receipts.Add(delivery);
        }

        return answers;
    }

    public void CatchUp(ClockReading clock) => TryCatchUp(clock);

    /// <summary>Answers a series. Null while this node's clock has yet to start the day that it asks about.</summary>
    public Changes? ChangesFor(ReadChanges asked, ClockReading clock)
    {
        if (Listing is { Underlying: null })
        {
            if (ClockFor(asked, clock) is not { } through)
            {
                return null;
            }

            CatchUp(through);
        }

        var skipped = (int)Math.Min(asked.Known, _sealedChanges.Count + _pending.ConditionChanges.Count);
        var changes = new Changes
        {
            Asked = asked,
            Skipped = skipped,
            LastSkipped = skipped > 0 ? ChangesFrom(skipped - 1).First() : null,
            Page = { ChangesFrom(skipped).Take(ChangesPerPage) },
        };
        changes.HasMore = changes.Page.Count == ChangesPerPage;
        return changes;
    }

    public Commit Seal()
    {
        var commit = _pending.Take();
        commit.MergeFrom(_header);
        _sealedChanges.AddRange(commit.ConditionChanges);
        _header = new Commit { From = _market.Journaled };
        return WithPositions(commit);
    }

    /// <summary>
    /// The state as of the commit just sealed. Null if the market has seen a later time that was not journaled,
    /// because an audit could not arrive at the same snapshot.
    /// </summary>
    public Commit? Snapshot()
    {
        if (Moment.Of(Market.Now) != _market.Journaled)
        {
            return null;
        }

        var events = new EventEncoder();
        Market.WriteSnapshot(events);
        var snapshot = new Commit
        {
            Events = ByteString.CopyFrom(events.Written),
            FilePosition = _pending.FilePosition,
            ConditionChanges = { _sealedChanges },
        };
        _receipts.WriteTo(snapshot);
        return WithPositions(snapshot);
    }

    private static ClockReading? ClockFor(ReadChanges asked, ClockReading clock)
    {
        Moment through = asked.Through;
        if (clock.IsFile)
        {
            return clock with { Now = through };
        }

        return clock.Now.Date < through.Date ? null : clock with { Now = Moment.Max(through, clock.Now) };
    }

    private bool TryCatchUp(ClockReading clock)
    {
        var isListedByNow = Market.Listing is not null || (_file.Listing is not null && _file.Due <= clock.Now);
        return !isListedByNow || _inputs.TryFollow(clock);
    }

    private IEnumerable<ConditionChange> ChangesFrom(int index) =>
        _sealedChanges.Skip(index).Concat(_pending.ConditionChanges.Skip(index - _sealedChanges.Count));

    private Commit WithPositions(Commit commit)
    {
        commit.To = _market.Journaled;
        commit.LastSeq = Market.Now.Seq;
        commit.UnderlyingChanges = Underlying.Taken;
        commit.LastUnderlyingChange = Underlying.LastTaken;
        commit.HasLeftFile = _file.HasLeftFile;
        commit.Crowd = _inputs.Crowd.Memory?.Clone();
        return commit;
    }

    private Answer Answer(Request request, ClockReading clock, long record, int inlineUpTo)
    {
        _inputs.TryFollow(clock);
        var receipt = new Receipt
        {
            Key = request.Key,
            Remembered = request.Remembered,
            Fingerprint = request.Fingerprint,
            Record = record,
            Start = _pending.Events.Length,
            Origin = request.Origin,
        };
        var inputs = new InputDecoder(request.Inputs.Span);
        while (inputs.TryRead(out _, out var command))
        {
            var before = _pending.Events.Length;
            if (request.InTurn == 0 || receipt.Lengths.Count < request.InTurn)
            {
                _inputs.ApplyLive(clock.Now, command!);
            }
            else if (!_early.TryApply(clock.Now, command!))
            {
                break;
            }

            receipt.Lengths.Add(_pending.Events.Length - before);
        }

        _header.Receipts.Add(receipt);
        _receipts.Add(receipt);
        return _pending.Events.Length <= inlineUpTo
            ? new Answer { Receipt = receipt, Events = ByteString.CopyFrom(_pending.Events[receipt.Start..]) }
            : new Answer { Receipt = receipt };
    }
}
