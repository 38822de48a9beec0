namespace Uncross.Members;

/// <summary>
/// A session's orders and its place in the journal. Live orders are in memory, and finished ones only in the session's
/// stored state.
/// </summary>
public sealed class Blotter
{
    private const string OrderNotes = "order/";
    private const string FillNotes = "fill/";
    private const string PastIdNotes = "past/";
    private const string CursorNotes = "cursor/";

    private readonly SessionStateStore _notes;

    // By the member's id, which nearly always has one order.
    private readonly Dictionary<string, List<MemberOrder>> _live;
    private readonly Dictionary<string, MemberOrder> _byOrderId;
    private readonly Dictionary<Symbol, Cursor> _cursors;

    public Blotter(SessionStateStore notes)
    {
        _notes = notes;
        _byOrderId = notes.Lasting<MemberOrder>(OrderNotes).ToDictionary(order => order.OrderId);
        _live = _byOrderId.Values.GroupBy(order => order.Id).ToDictionary(same => same.Key, same => same.ToList());
        _cursors = notes.Lasting<Cursor>(CursorNotes).ToDictionary(cursor => new Symbol(cursor.Symbol));
    }

    public int LiveCount => _byOrderId.Count;

    internal IEnumerable<MemberOrder> Live => _byOrderId.Values;

    /// <summary>Whether an order with that id is live in any symbol.</summary>
    public bool IsLive(string id) => _live.ContainsKey(id);

    public MemberOrder? Find(Symbol symbol, string id) =>
        _live.GetValueOrDefault(id)?.Find(order => order.Symbol == symbol.Name);

    /// <summary>The order, live or lately finished, to which the venue gave that id.</summary>
    public MemberOrder? FindByOrderId(string orderId) =>
        _byOrderId.GetValueOrDefault(orderId) ?? _notes.Find<MemberOrder>(OrderNotes + orderId);

    /// <summary>The order that has the member's id or, if no live one does, the last that had it.</summary>
    /// <param name="symbol">Null for any. Nothing is then found if the id is live in several.</param>
    public MemberOrder? FindLatest(Symbol? symbol, string id)
    {
        var symbols = symbol is { } given ? [given] : SymbolsOf(id);
        if (symbols.Count > 1)
        {
            return null;
        }

        if (symbols is [var only] && Find(only, id) is { } live)
        {
            return live;
        }

        return _notes.Find<PastId>(PastIdName(symbol?.Name, id)) is { } past ? FindByOrderId(past.OrderId) : null;
    }

    /// <summary>The symbols in which an order with that id is live.</summary>
    public List<Symbol> SymbolsOf(string id) =>
        _live.GetValueOrDefault(id)?.ConvertAll(order => new Symbol(order.Symbol)) ?? [];

    public Cursor CursorOf(Symbol symbol) => _cursors.GetValueOrDefault(symbol) ?? new Cursor(symbol.Name, 0, 0);

    /// <summary>Notes that the session has been told of everything up to there.</summary>
    internal void MoveCursor(Symbol symbol, long record, long seq)
    {
        var cursor = new Cursor(symbol.Name, record, seq);
        _cursors[symbol] = cursor;
        _notes.Write(CursorNotes + symbol.Name, cursor, null);
    }

    internal void Rename(MemberOrder order, string newId, DateOnly day)
    {
        GiveUpId(order, day);
        order.Id = newId;
        TakeId(order);
    }

    /// <summary>Lets <see cref="FindLatest"/> find the order by its present id after it has given that id up.</summary>
    internal void KeepPastId(MemberOrder order, DateOnly day)
    {
        var past = new PastId(order.OrderId);
        _notes.Write(PastIdName(order.Symbol, order.Id), past, day);
        _notes.Write(PastIdName(null, order.Id), past, day);
    }

    /// <summary>To be called after every change to an order.</summary>
    internal void Keep(MemberOrder order, DateOnly day)
    {
        _notes.Write(OrderNotes + order.OrderId, order, order.Leaves > 0 ? null : day);
        if (order.Leaves > 0 && _byOrderId.TryAdd(order.OrderId, order))
        {
            TakeId(order);
        }
        else if (order.Leaves == 0 && _byOrderId.Remove(order.OrderId))
        {
            GiveUpId(order, day);
        }
    }

    internal void KeepFill(string name, Fill fill, DateOnly day) => _notes.Write(FillNotes + name, fill, day);

    /// <summary>
    /// A fill leads to its order, which may since have finished, changed its id, or had its id used again.
    /// </summary>
    internal Fill? FindFill(string name) => _notes.Find<Fill>(FillNotes + name);

    private static string PastIdName(string? symbol, string id) => $"{PastIdNotes}{symbol}\n{id}";

    private void TakeId(MemberOrder order)
    {
        if (!_live.TryAdd(order.Id, [order]))
        {
            _live[order.Id].Add(order);
        }
    }

    private void GiveUpId(MemberOrder order, DateOnly day)
    {
        var same = _live[order.Id];
        same.Remove(order);
        if (same.Count == 0)
        {
            _live.Remove(order.Id);
        }

        KeepPastId(order, day);
    }
}
