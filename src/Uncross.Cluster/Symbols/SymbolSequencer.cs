using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// All that one symbol keeps, with no actor in it: the market, and its place in each source of inputs. It puts the
/// file's commands, the members', the clock's and its underlying's into one order, takes each once, and cuts them into
/// commits.
/// </summary>
internal sealed class SymbolSequencer
{
    // Far below the largest message between nodes. The rest is read from the journal.
    private const int MaxAnswerBytes = 512 * 1024;
    private const int ChangesPerPage = 10_000;
    private const long AfterTheFile = long.MaxValue;

    private readonly PendingCommit _pending = new();
    private readonly Receipts _receipts = new();
    private readonly List<ConditionChange> _sealedChanges = [];
    private readonly GuardedMarket _market;

    // The parts of the next commit that are not inputs or events.
    private Commit _header = new();

    /// <param name="tap">Stands between the rules and the pending commit. Tests make a rule throw with it.</param>
    public SymbolSequencer(Symbol symbol, IMarketRecovery recovery, Func<IEventSink, IEventSink>? tap = null) =>
        _market = new GuardedMarket(symbol, _pending, tap?.Invoke(_pending) ?? _pending, recovery);

    public SymbolMarket Market => _market.Market;

    public UnderlyingChanges Underlying { get; } = new();

    public bool HasPendingCommit => !_pending.IsEmpty;

    /// <summary>When the clock next has work for this symbol.</summary>
    public Moment? Due
    {
        get
        {
            if (Market.Listing is null || _market.IsHeld)
            {
                return null;
            }

            return Market.NextDeadline is { } time ? new Moment(Today, time) : Moment.StartOf(Today.AddDays(1));
        }
    }

    private DateOnly Today => Market.Now.Date;

    /// <summary>Folds in a stored commit or snapshot.</summary>
    public void Recover(Commit commit)
    {
        EventDecoder.Read(commit.Events.Span, new MarketFold(Market));
        _market.Journaled = commit.To;
        _pending.FilePosition = commit.FilePosition;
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

    public void Play(Play batch)
    {
        var taken = _pending.FilePosition;
        if (batch.Positions[^1] <= taken)
        {
            return;
        }

        Moment first = batch.First;
        Moment notBefore = batch.NotBefore;
        Moment until = batch.Until;
        var date = first.Date;
        var decoder = new InputDecoder(batch.Inputs.Span);
        for (var i = 0; decoder.TryRead(out var time, out var command); i++)
        {
            if (command is StartDay day)
            {
                date = day.Date;
            }

            var position = batch.Positions[i];
            if (position > taken && new Moment(date, time) <= until)
            {
                var takenAt = command is StartDay ? time : TimeOfDay.Max(time, notBefore.On(date));
                Apply(new Moment(date, takenAt), position, command!);
            }
        }
    }

    public Answers Submit(Submit batch, ClockReading clock, long record)
    {
        var answers = new Answers();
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

    public void CatchUp(ClockReading clock)
    {
        if (Market.Listing is not null)
        {
            FollowClock(clock);
        }
    }

    /// <summary>Answers a series. Null while this node's clock has yet to start the day that it asks about.</summary>
    public Changes? ChangesFor(ReadChanges asked, ClockReading clock)
    {
        Moment through = asked.Through;
        if (Market.Listing is { Underlying: null })
        {
            if (!clock.IsFile && clock.Now.Date < through.Date)
            {
                return null;
            }

            FollowClock(clock with { Now = clock.IsFile ? through : Moment.Max(through, clock.Now) });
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

    private IEnumerable<ConditionChange> ChangesFrom(int index) =>
        _sealedChanges.Skip(index).Concat(_pending.ConditionChanges.Skip(index - _sealedChanges.Count));

    private Commit WithPositions(Commit commit)
    {
        commit.To = _market.Journaled;
        commit.LastSeq = Market.Now.Seq;
        commit.UnderlyingChanges = Underlying.Taken;
        commit.LastUnderlyingChange = Underlying.LastTaken;
        return commit;
    }

    private Answer Answer(Request request, ClockReading clock, long record, int inlineUpTo)
    {
        FollowClock(clock);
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
            Apply(clock.Now, AfterTheFile, command!);
            receipt.Lengths.Add(_pending.Events.Length - before);
        }

        _header.Receipts.Add(receipt);
        _receipts.Add(receipt);
        return _pending.Events.Length <= inlineUpTo
            ? new Answer { Receipt = receipt, Events = ByteString.CopyFrom(_pending.Events[receipt.Start..]) }
            : new Answer { Receipt = receipt };
    }

    // A file has its own day lines, so its clock only moves the time.
    private void FollowClock(ClockReading clock)
    {
        ApplyOutages(clock.Outages);
        if (!clock.IsFile && clock.Now.Date > Today)
        {
            var midnight = Moment.StartOf(clock.Now.Date);
            ApplyAllBefore(midnight, 0);
            if (!_market.IsHeld)
            {
                _market.Decide(midnight.Time, clock.Day);
                ApplyOutages(clock.Outages);
            }
        }

        ApplyAllBefore(clock.Now, AfterTheFile);
    }

    // An outage leaves the market's time at the outage's end, so it is never applied twice.
    private void ApplyOutages(IReadOnlyList<Outage> outages)
    {
        foreach (var outage in outages)
        {
            var from = TimeOfDay.Max(((Moment)outage.From).On(Today), _market.Now.Time);
            var until = ((Moment)outage.Until).On(Today);
            if (from < until && Market.Listing is not null && Market.NextDeadline is not null && !_market.IsHeld)
            {
                Apply(new Moment(Today, from), AfterTheFile, new ReportOutage(until));
            }
        }
    }

    private void Apply(Moment moment, long filePosition, Command command)
    {
        var wasListed = Market.Listing is not null;
        ApplyAllBefore(moment, filePosition);
        if (filePosition != AfterTheFile)
        {
            _pending.FilePosition = filePosition;
        }

        _market.Decide(moment.On(Today), command);
        if (!wasListed && Market.Listing is not null)
        {
            StartFromPresentCondition(moment, filePosition);
        }
    }

    /// <summary>
    /// Applies all that comes before that place: the underlying's changes, each at its own time, and the deadlines.
    /// </summary>
    private void ApplyAllBefore(Moment moment, long filePosition)
    {
        while (Market.Listing is not null && Underlying.TakeBefore(moment, filePosition) is var (at, condition))
        {
            _market.AdvanceTo(at.On(Today));
            _market.Decide(at.On(Today), new ReportUnderlying(condition));
        }

        if (moment.Date >= Today)
        {
            _market.AdvanceTo(moment.On(Today));
        }
    }

    private void StartFromPresentCondition(Moment moment, long filePosition)
    {
        var present = default(Condition);
        while (Underlying.TakeBefore(moment, filePosition) is var (_, condition))
        {
            present = condition;
        }

        if (present != default)
        {
            _market.Decide(moment.On(Today), new ReportUnderlying(present));
        }
    }
}
