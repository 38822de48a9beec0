namespace Uncross.Formats;

/// <summary>
/// Turns another venue's market data into orders for our book. An execution becomes an <c>ioc</c> from the other
/// side, so that our book chooses the resting order for itself.
/// </summary>
/// <param name="venue">The venue that the file's hidden trades print on.</param>
internal abstract class Replay(ReplayContext context, StartDay day, string venue) : ICommandSource
{
    private const int MaxLiveOrders = 2 * Limits.MaxLiveOrders;

    private readonly LineReader _lines = context.File.ReadLines();
    private readonly Queue<ScenarioLine> _ready = [];
    private readonly ListedSoFar _listed = new();
    private readonly Dictionary<string, RestingOrder> _resting = [];
    private readonly SortedDictionary<string, long> _passedOver = new(StringComparer.Ordinal);
    private readonly Dictionary<Symbol, TimeOfDay> _haltedSince = [];
    private bool _started;
    private TimeOfDay _lastSent;
    private long _executions;

    public long Line => _lines.Number;

    protected TimeOfDay Now { get; private set; }

    public bool Read(out ScenarioLine line)
    {
        while (_ready.Count == 0 && _lines.Read(out var text))
        {
            if (!text.Trim(" \t"u8).IsEmpty)
            {
                Translate(text);
            }
        }

        if (_ready.Count == 0)
        {
            context.Notes.AddRange(
                _passedOver.Select(why => $"Passed over {why.Value} of the file's lines: {why.Key}."));
            context.Notes.AddRange(
                _haltedSince.Keys.Where(IsListed).Select(symbol => $"The file ends while {symbol} is halted."));
            _passedOver.Clear();
            _haltedSince.Clear();
        }

        return _ready.TryDequeue(out line);
    }

    public void Dispose()
    {
    }

    /// <summary>Sends the commands that one line of the file stands for, which may be none.</summary>
    protected abstract void Translate(ReadOnlySpan<byte> line);

    protected void MoveTo(TimeOfDay time)
    {
        if (time > TimeOfDay.LastInstant)
        {
            throw Field.Time.Fault("is past the end of the day");
        }

        // The clock follows even a wrong time, so that one mistake gives one error.
        var before = Now;
        Now = time;
        if (time < before)
        {
            throw ScenarioCommands.TimeGoesBack(time, before);
        }
    }

    protected void PassOver(string why) => _passedOver[why] = _passedOver.GetValueOrDefault(why) + 1;

    protected RestingOrder? Find(string id) => _resting.TryGetValue(id, out var order) ? order : null;

    protected void Add(Symbol symbol, string id, Side side, int qty, Price price)
    {
        if (_resting.Count == MaxLiveOrders)
        {
            throw BadLineException.Fatal($"more live orders than the limit of {MaxLiveOrders}");
        }

        ListIfNew(symbol, price);
        _resting[id] = new RestingOrder(symbol, side, price, qty, qty);
        Send(symbol, new EnterOrder(Key(id), new OrderTerms(side, qty) { Limit = price, Tif = TimeInForce.Gtx }));
    }

    // A replace gives the new total, filled shares included. So it takes off exactly these shares, however many our
    // book has filled.
    protected void Reduce(string id, int qty)
    {
        if (Find(id) is not { } order)
        {
            PassOver("they reduce an order from before the file starts");
        }
        else if (qty >= order.Open)
        {
            Delete(order.Symbol, id);
        }
        else
        {
            _resting[id] = order with { Total = order.Total - qty, Open = order.Open - qty };
            Send(order.Symbol, new ReplaceOrder(Key(id)) { Qty = order.Total - qty });
        }
    }

    protected void Delete(Symbol symbol, string id)
    {
        if (_resting.Remove(id))
        {
            Send(symbol, new CancelOrder(Key(id)));
        }
        else
        {
            PassOver("they delete an order from before the file starts");
        }
    }

    protected void Execute(Symbol symbol, string id, Side restingSide, int qty, Price price)
    {
        ListIfNew(symbol, price);
        if (_resting.Remove(id, out var order) && order.Open > qty)
        {
            _resting[id] = order with { Open = order.Open - qty };
        }

        _executions++;
        context.Volume.Visible += qty;
        var side = restingSide == Side.Buy ? Side.Sell : Side.Buy;
        var terms = new OrderTerms(side, qty) { Limit = price, Tif = TimeInForce.Ioc };
        Send(symbol, new EnterOrder(Key(ReplayScore.IdFor(_executions, id)), terms));
    }

    protected void Print(Symbol symbol, int qty, Price price, bool isHidden)
    {
        ListIfNew(symbol, price);
        context.Volume.Hidden += isHidden ? qty : 0;
        Send(symbol, new ReportPrint(venue, price, qty));
    }

    /// <summary>A symbol that has had no price yet is halted as it is listed.</summary>
    protected void Halt(Symbol symbol)
    {
        if (_haltedSince.TryAdd(symbol, Now) && IsListed(symbol))
        {
            Send(symbol, new HaltTrading(HaltReason.News));
        }
    }

    // The file's venue has reopened, so our halt auction runs at the next instant and not in five minutes. The lines of
    // this same instant come after that auction.
    protected void Resume(Symbol symbol)
    {
        if (!_haltedSince.Remove(symbol) || !IsListed(symbol))
        {
            PassOver("they resume a symbol that is trading already, or has had no order yet");
            return;
        }

        Send(symbol, new ResumeTrading());
        var nextInstant = TimeOfDay.Min(new TimeOfDay(_lastSent.Nanoseconds + 1), TimeOfDay.LastInstant);
        Send(symbol, new RescheduleAuction(ScheduledAuction.Halt, nextInstant, Force: true));
        _lastSent = nextInstant;
    }

    private static OrderKey Key(string id) => new(CommandReader.HouseMember, id);

    private bool IsListed(Symbol symbol) => _listed.Contains(symbol);

    private void Send(Symbol symbol, Command command) => Send(symbol, command, Now);

    private void Send(Symbol symbol, Command command, TimeOfDay time)
    {
        _lastSent = TimeOfDay.Max(_lastSent, time);
        _ready.Enqueue(new ScenarioLine(Line, day.Date, _lastSent, symbol, command));
    }

    /// <summary>The files give no previous close, so a symbol's first price stands in for it.</summary>
    private void ListIfNew(Symbol symbol, Price price)
    {
        if (!price.IsInRange)
        {
            throw Field.Price.Fault($"{price} is out of range: {Limits.PriceRule}");
        }

        if (!_started)
        {
            _started = true;
            _ready.Enqueue(new ScenarioLine(Line, day.Date, TimeOfDay.Midnight, null, day));
        }

        if (IsListed(symbol))
        {
            return;
        }

        _listed.Add(symbol, Line);
        var isHalted = _haltedSince.TryGetValue(symbol, out var since);
        var time = isHalted ? since : Now;
        Send(symbol, new ListSymbol(new Listing { PreviousClose = price, Tier = context.Options.Tier }), time);
        if (isHalted)
        {
            Send(symbol, new HaltTrading(HaltReason.News), time);
        }
    }

    /// <param name="Total">The shares entered, less those cancelled.</param>
    /// <param name="Open">The shares left on the other venue's book.</param>
    protected readonly record struct RestingOrder(Symbol Symbol, Side Side, Price Price, int Total, int Open);
}
