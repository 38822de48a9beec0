using System.Globalization;

namespace Uncross.Research;

/// <summary>LOBSTER's numbers for its messages.</summary>
internal enum LobsterMessage
{
    Submission = 1,
    PartialCancel = 2,
    Deletion = 3,
    VisibleExecution = 4,
    HiddenExecution = 5,
    Cross = 6,
    TradingHalt = 7,
}

/// <summary>One day's message file and orderbook file, which have a row each for every message.</summary>
internal sealed class LobsterFiles(OutputFolder folder, Symbol symbol, DateOnly date, int levels) : IDisposable
{
    // LOBSTER gives an empty level this price, or its negative for a bid.
    private const long NoPrice = 9_999_999_999;

    private readonly StreamWriter _messages = new(folder.Create(NameOf(symbol, date, "message", levels)));
    private readonly StreamWriter _orderbook = new(folder.Create(NameOf(symbol, date, "orderbook", levels)));
    private readonly ShownLevels _book = new();

    public DateOnly Date => date;

    /// <summary>Writes a message that changes the book.</summary>
    public void Write(TimeOfDay time, LobsterMessage type, in Display order, int qty)
    {
        _book.Add(order, type == LobsterMessage.Submission ? qty : -qty);
        Write(time, type, order.Number, qty, order.Price.Units, order.IsBuy);
    }

    public void Write(TimeOfDay time, LobsterMessage type, long id, long qty, long price, bool isBuy)
    {
        var (seconds, nanoseconds) = Math.DivRem(time.Nanoseconds, TimeOfDay.NanosecondsPerSecond);
        var direction = isBuy ? 1 : -1;
        _messages.Write(string.Create(
            CultureInfo.InvariantCulture, $"{seconds}.{nanoseconds:D9},{(int)type},{id},{qty},{price},{direction}\n"));
        for (var depth = 0; depth < levels; depth++)
        {
            WriteLevel(_book.Level(Side.Sell, depth), NoPrice, ',');
            WriteLevel(_book.Level(Side.Buy, depth), -NoPrice, depth == levels - 1 ? '\n' : ',');
        }
    }

    public void Dispose()
    {
        _messages.Dispose();
        _orderbook.Dispose();
    }

    // The two numbers are the first and last millisecond. A symbol may hold a slash, so it is escaped.
    private static string NameOf(Symbol symbol, DateOnly date, string kind, int levels) =>
        $"{Uri.EscapeDataString(symbol.Name)}_{date:O}_0_86400000_{kind}_{levels}.csv";

    private void WriteLevel((Price Price, long Qty)? level, long noPrice, char end)
    {
        Span<char> text = stackalloc char[48];
        var price = level?.Price.Units ?? noPrice;
        text.TryWrite(CultureInfo.InvariantCulture, $"{price},{level?.Qty ?? 0}{end}", out var length);
        _orderbook.Write(text[..length]);
    }
}
