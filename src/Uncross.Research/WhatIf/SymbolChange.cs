namespace Uncross.Research;

/// <summary>How one symbol's inputs are to be changed, and the first record in which they are.</summary>
internal sealed class SymbolChange
{
    private readonly RuleSettings? _settings;
    private readonly IReadOnlyList<Omission> _without;

    // The orders that got an omitted id by a replace, each under its first id and with its time of entry.
    private readonly HashSet<(OrderKey Order, Moment At)> _entries = [];

    public SymbolChange(SymbolJournal journal, RuleSettings? settings, IReadOnlyList<Omission> without)
    {
        Journal = journal;
        _settings = settings;
        _without = without;
        FirstRecord = settings is not null || without.Count == 0 ? 1 : journal.Length + 1;
        if (without.Count > 0)
        {
            FindOmissions();
        }
    }

    public SymbolJournal Journal { get; }

    public long FirstRecord { get; private set; }

    public bool IsConcerned => FirstRecord <= Journal.Length;

    /// <summary>The omissions that this symbol has a command for.</summary>
    public HashSet<Omission> Found { get; } = [];

    /// <summary>Gives the command to the market as it is changed, unless it is left out.</summary>
    public void Play(SymbolMarket market, TimeOfDay time, Command command, IEventSink sink)
    {
        if (command is StartDay day)
        {
            market.Handle(time, day with { Settings = _settings ?? day.Settings }, sink);
        }
        else if (!IsLeftOut(command, new Moment(market.Now.Date, time)))
        {
            market.Handle(time, command, sink);
        }
    }

    private bool IsLeftOut(Command command, Moment at) =>
        _without.Any(omission => omission.Covers(command))
        || (command is EnterOrder entry && _entries.Contains((entry.Order, at)));

    private void FindOmissions()
    {
        var traces = _without.Select(omission => omission.Trace).ToList();
        var renamed = new HashSet<long>();
        foreach (var record in Journal.Records())
        {
            if (traces.Exists(trace => record.Commit.Inputs.Span.IndexOf(trace) >= 0))
            {
                FindIn(record, renamed);
            }
        }

        foreach (var record in Journal.Records().TakeWhile(_ => renamed.Count > 0))
        {
            foreach (var (stamp, happened) in PublishedLog.In(record.Commit.Events.Span))
            {
                if (happened is Accepted accepted && renamed.Remove(accepted.Number))
                {
                    _entries.Add((accepted.Order, Moment.Of(stamp)));
                    FirstRecord = Math.Min(FirstRecord, record.Number);
                }
            }
        }
    }

    /// <param name="renamed">Gets the numbers of the orders that a replace gives an omitted id.</param>
    private void FindIn(JournalRecord record, HashSet<long> renamed)
    {
        var hasRename = false;
        var inputs = new InputDecoder(record.Commit.Inputs.Span);
        while (inputs.TryRead(out _, out var command))
        {
            foreach (var omission in _without)
            {
                hasRename |= command is ReplaceOrder { NewId: { } id } && id == omission.Id;
                if (command is not null && omission.Covers(command))
                {
                    Found.Add(omission);
                    FirstRecord = Math.Min(FirstRecord, record.Number);
                }
            }
        }

        var events = hasRename ? PublishedLog.In(record.Commit.Events.Span) : [];
        foreach (var replaced in events.Select(stamped => stamped.Event).OfType<Replaced>())
        {
            var omission = new Omission(replaced.Order.Member, replaced.NewId);
            if (replaced.NewId != replaced.Order.Id && _without.Contains(omission))
            {
                Found.Add(omission);
                renamed.Add(replaced.Number);
            }
        }
    }
}
