namespace Uncross.Members;

/// <summary>
/// A member's orders and its place in the journal. Live orders are in memory, and finished ones only in the session's
/// stored state.
/// </summary>
public sealed class Blotter
{
    private const string OrderNotes = "order/";
    private const string FillNotes = "fill/";
    private const string PastIdNotes = "past/";
    private const string CursorNotes = "cursor/";

    private readonly SessionStateStore _notes;
    private readonly Dictionary<(Symbol Symbol, string Id), MemberOrder> _live;
    private readonly Dictionary<string, MemberOrder> _byOrderId;
    private readonly Dictionary<Symbol, Cursor> _cursors;

    public Blotter(SessionStateStore notes)
    {
        _notes = notes;
        _live = notes.Lasting<MemberOrder>(OrderNotes).ToDictionary(order => (new Symbol(order.Symbol), order.Id));
        _byOrderId = _live.Values.ToDictionary(order => order.OrderId);
        _cursors = notes.Lasting<Cursor>(CursorNotes).ToDictionary(cursor => new Symbol(cursor.Symbol));
    }

    public IEnumerable<(Symbol Symbol, string Id)> Live => _live.Keys;

    public MemberOrder? Find(Symbol symbol, string id) => _live.GetValueOrDefault((symbol, id));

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

    public List<Symbol> SymbolsOf(string id) => [.. _cursors.Keys.Where(symbol => _live.ContainsKey((symbol, id)))];

    public Cursor CursorOf(Symbol symbol) => _cursors.GetValueOrDefault(symbol) ?? new Cursor(symbol.Name, 0, 0);

    /// <summary>Notes that the member has been told of everything in that record.</summary>
    public void MoveCursor(Symbol symbol, JournalRecord record)
    {
        var cursor = new Cursor(symbol.Name, record.Number, record.Commit.LastSeq);
        _cursors[symbol] = cursor;
        _notes.Write(CursorNotes + symbol.Name, cursor, null);
    }

    public void Rename(Symbol symbol, MemberOrder order, string newId, DateOnly day)
    {
        _live.Remove((symbol, order.Id));
        KeepPastId(order, day);
        order.Id = newId;
    }

    /// <summary>Lets <see cref="FindLatest"/> find the order by its present id after it has given that id up.</summary>
    public void KeepPastId(MemberOrder order, DateOnly day)
    {
        var past = new PastId(order.OrderId);
        _notes.Write(PastIdName(order.Symbol, order.Id), past, day);
        _notes.Write(PastIdName(null, order.Id), past, day);
    }

    /// <summary>To be called after every change to an order.</summary>
    public void Keep(Symbol symbol, MemberOrder order, DateOnly day)
    {
        _notes.Write(OrderNotes + order.OrderId, order, order.Leaves > 0 ? null : day);
        if (order.Leaves > 0)
        {
            _live[(symbol, order.Id)] = order;
            _byOrderId[order.OrderId] = order;
        }
        else if (_byOrderId.Remove(order.OrderId))
        {
            _live.Remove((symbol, order.Id));
            KeepPastId(order, day);
        }
    }

    public void KeepFill(string execId, MemberOrder order, Price price, DateOnly day) =>
        _notes.Write(FillNotes + execId, new Fill(order.OrderId, price.Units), day);

    /// <summary>
    /// Finds an order by its fill, because the order may since have finished, changed its id, or had its id used again.
    /// </summary>
    public (MemberOrder Order, Price Price)? FindFill(string execId)
    {
        if (_notes.Find<Fill>(FillNotes + execId) is not { } fill)
        {
            return null;
        }

        return FindByOrderId(fill.OrderId) is { } order ? (order, new Price(fill.PriceUnits)) : null;
    }

    private static string PastIdName(string? symbol, string id) => $"{PastIdNotes}{symbol}\n{id}";
}
