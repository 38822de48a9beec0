using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// All that one symbol keeps, with no actor in it: the market, and its place in each source of inputs. It puts the file's
/// commands, the members', the clock's and its underlying's into one order, takes each once, and cuts them into commits.
/// </summary>
internal sealed class Ledger
{
    // Far below the largest message between nodes. The rest is read from the journal.
    private const int MaxAnswerBytes = 512 * 1024;
    private const int ChangesPerPage = 10_000;
    private const long AfterTheFile = long.MaxValue;

    private readonly Draft _draft = new();
    private readonly Receipts _receipts = new();
    private readonly List<ConditionChange> _sealedChanges = [];
    private readonly GuardedMarket _market;
    private Commit _open = new();

    /// <param name="tap">Stands between the rules and the draft. Tests make a rule throw with it.</param>
    public Ledger(Symbol symbol, IMarketKeeper keeper, Func<IEventSink, IEventSink>? tap = null) =>
        _market = new GuardedMarket(symbol, _draft, tap?.Invoke(_draft) ?? _draft, keeper);

    public SymbolMarket Market => _market.Market;

    public UnderlyingChanges Underlying { get; } = new();

    public bool HasDraft => !_draft.IsEmpty;

    /// <summary>When the clock next has work for this symbol.</summary>
    public Moment? Due => Market.Listing is null || _market.IsHeld ? default(Moment?)
        : Market.NextDeadline is { } deadline ? new Moment(Today, deadline)
        : Moment.StartOf(Today.AddDays(1));

    private DateOnly Today => Market.Now.Date;

    /// <summary>Folds in a stored commit or snapshot.</summary>
    public void Recover(Commit commit)
    {
        EventDecoder.Read(commit.Events.Span, new MarketFold(Market));
        _market.Journaled = commit.To;
        _draft.FilePosition = commit.FilePosition;
        Underlying.Recover(commit);
        _open.From = commit.To;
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

    public void Play(Play batch)
    {
        var (taken, date) = (_draft.FilePosition, ((Moment)batch.First).Date);
        var (notBefore, until) = ((Moment)batch.NotBefore, (Moment)batch.Until);
        var decoder = new InputDecoder(batch.Positions[^1] > taken ? batch.Inputs.Span : []);
        for (var i = 0; decoder.TryRead(out var time, out var command); i++)
        {
            date = (command as StartDay)?.Date ?? date;
            var (moment, position) = (new Moment(date, time), batch.Positions[i]);
            if (position > taken && moment <= until)
            {
                Take(command is StartDay ? moment : moment with { Time = TimeOfDay.Max(time, notBefore.On(date)) }, position, command!);
            }
        }
    }

    /// <param name="record">The number of the record that will hold the draft.</param>
    public Answers Submit(Submit batch, ClockReading clock, long record)
    {
        var (answers, repeated, start) = (new Answers(), _receipts.Repeated(batch), _draft.Events.Length);
        foreach (var request in batch.Requests)
        {
            answers.All.Add((_receipts.RecordOf(request) ?? repeated?.Record) is { } first
                ? new Answer { Receipt = new Receipt { Key = request.Key, Record = first } }
                : Answer(request, clock, record, start + MaxAnswerBytes));
        }

        if (repeated is null && HasDraft)
        {
            _open.Deliveries.Add(new Delivery { Sender = batch.Sender, Number = batch.Number, Record = record });
            _receipts.Add(_open.Deliveries[^1]);
        }

        return answers;
    }

    public void CatchUp(ClockReading clock)
    {
        if (Market.Listing is not null)
        {
            Reach(clock);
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

            Reach(clock with { Now = clock.IsFile ? through : Moment.Max(through, clock.Now) });
        }

        var skipped = (int)Math.Min(asked.Known, _sealedChanges.Count + _draft.ConditionChanges.Count);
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
        var commit = _draft.Take();
        commit.MergeFrom(_open);
        _sealedChanges.AddRange(commit.ConditionChanges);
        _open = new Commit { From = _market.Journaled };
        return Placed(commit);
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
            FilePosition = _draft.FilePosition,
            ConditionChanges = { _sealedChanges },
        };
        _receipts.WriteTo(snapshot);
        return Placed(snapshot);
    }

    private IEnumerable<ConditionChange> ChangesFrom(int index) =>
        _sealedChanges.Skip(index).Concat(_draft.ConditionChanges.Skip(index - _sealedChanges.Count));

    private Commit Placed(Commit commit)
    {
        commit.To = _market.Journaled;
        commit.LastSeq = Market.Now.Seq;
        commit.UnderlyingChanges = Underlying.Taken;
        commit.LastUnderlyingChange = Underlying.LastTaken;
        return commit;
    }

    private Answer Answer(Request request, ClockReading clock, long record, int inlineUpTo)
    {
        Reach(clock);
        var receipt = new Receipt
        {
            Key = request.Key,
            Remembered = request.Remembered,
            Fingerprint = request.Fingerprint,
            Record = record,
            Start = _draft.Events.Length,
        };
        for (var inputs = new InputDecoder(request.Inputs.Span); inputs.TryRead(out _, out var command);)
        {
            var before = _draft.Events.Length;
            Take(clock.Now, AfterTheFile, command!);
            receipt.Lengths.Add(_draft.Events.Length - before);
        }

        _open.Receipts.Add(receipt);
        _receipts.Add(receipt);
        return _draft.Events.Length <= inlineUpTo
            ? new Answer { Receipt = receipt, Events = ByteString.CopyFrom(_draft.Events[receipt.Start..]) }
            : new Answer { Receipt = receipt };
    }

    // A file has its own day lines, so its clock only moves the time.
    private void Reach(ClockReading clock)
    {
        SitOut(clock.Outages);
        if (!clock.IsFile && clock.Now.Date > Today)
        {
            var midnight = Moment.StartOf(clock.Now.Date);
            Approach(midnight, 0);
            if (!_market.IsHeld)
            {
                _market.Decide(midnight.Time, clock.Day);
                SitOut(clock.Outages);
            }
        }

        Approach(clock.Now, AfterTheFile);
    }

    // Rules 6.5 and 6.6. The outage leaves the market at its end, which is how it is never applied twice.
    private void SitOut(IReadOnlyList<Outage> outages)
    {
        foreach (var outage in outages)
        {
            var (from, until) = (TimeOfDay.Max(((Moment)outage.From).On(Today), _market.Now.Time), ((Moment)outage.Until).On(Today));
            if (from < until && Market.Listing is not null && Market.NextDeadline is not null && !_market.IsHeld)
            {
                Take(new Moment(Today, from), AfterTheFile, new ReportOutage(until));
            }
        }
    }

    private void Take(Moment moment, long filePosition, Command command)
    {
        var wasListed = Market.Listing is not null;
        Approach(moment, filePosition);
        _draft.FilePosition = filePosition == AfterTheFile ? _draft.FilePosition : filePosition;
        _market.Decide(moment.On(Today), command);
        if (!wasListed && Market.Listing is not null)
        {
            StartFromPresentCondition(moment, filePosition);
        }
    }

    /// <summary>Applies all that comes before that place: the underlying's changes, each at its own time, and the deadlines.</summary>
    private void Approach(Moment moment, long filePosition)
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
