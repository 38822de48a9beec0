namespace Uncross.Formats;

/// <summary>
/// Turns another venue's market data into orders for our book. An execution becomes an <c>ioc</c> from the other
/// side, so that our book chooses the resting order for itself.
/// </summary>
/// <param name="venue">The venue that the file's hidden trades print on.</param>
internal abstract class Replay(InputFile file, StartDay day, string venue, List<string> notes) : ICommandSource
{
    private const int MaxLiveOrders = 2 * Limits.MaxLiveOrders;

    private readonly LineReader _lines = file.ReadLines();
    private readonly Queue<ScenarioLine> _ready = [];
    private readonly ListedSoFar _listed = new();
    private readonly Dictionary<string, RestingOrder> _resting = [];
    private readonly SortedDictionary<string, long> _passedOver = new(StringComparer.Ordinal);
    private bool _started;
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
            notes.AddRange(
                _passedOver.Select(why => $"Passed over {why.Value} of the file's lines: {why.Key}."));
            _passedOver.Clear();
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

    protected bool IsListed(Symbol symbol) => _listed.Contains(symbol);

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
        var side = restingSide == Side.Buy ? Side.Sell : Side.Buy;
        var terms = new OrderTerms(side, qty) { Limit = price, Tif = TimeInForce.Ioc };
        Send(symbol, new EnterOrder(Key(ReplayScore.IdFor(_executions, id)), terms));
    }

    protected void Print(Symbol symbol, int qty, Price price)
    {
        ListIfNew(symbol, price);
        Send(symbol, new ReportPrint(venue, price, qty));
    }

    protected void Send(Symbol symbol, Command command) =>
        _ready.Enqueue(new ScenarioLine(Line, day.Date, Now, symbol, command));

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

        if (!IsListed(symbol))
        {
            _listed.Add(symbol, Line);
            Send(symbol, new ListSymbol(new Listing { PreviousClose = price }));
        }
    }

    private static OrderKey Key(string id) => new(CommandReader.HouseMember, id);

    /// <param name="Total">The shares entered, less those cancelled.</param>
    /// <param name="Open">The shares left on the other venue's book.</param>
    protected readonly record struct RestingOrder(Symbol Symbol, Side Side, Price Price, int Total, int Open);
}
