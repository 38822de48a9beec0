using System.Globalization;
using System.Text;

namespace Uncross.Formats;

/// <summary>Bats's text PITCH: fixed-width lines for any number of symbols, with no date.</summary>
internal sealed class PitchTextMessages(ReplayContext context, HaltPreview halts)
    : Replay(context, halts.Suit(context.Rules.Start(AssumeDay(context.Notes))), "BATS")
{
    private const long NanosecondsPerMillisecond = 1_000_000;

    // Where each field starts, counted from the time at the start of a message.
    private const int TypeAt = 8;
    private const int IdAt = 9;
    private const int SideAt = 21;
    private const int SharesRemovedAt = 21;
    private const int SharesAt = 22;
    private const int SymbolAt = 28;
    private const int StatusSymbolAt = 9;
    private const int StatusAt = 17;

    private const int IdLength = 12;
    private const int ShortSymbolLength = 6;
    private const int LongSymbolLength = 8;

    private readonly NamePool<Symbol> _symbols = new(SymbolNamed);

    /// <summary>Whether the start of a file that is no scenario reads as an order in text PITCH.</summary>
    public static bool IsLikely(ReadOnlySpan<byte> line) =>
        Message(line) is { Length: > SymbolAt } message
        && !message[..TypeAt].ContainsAnyExceptInRange((byte)'0', (byte)'9')
        && char.IsAsciiLetter((char)message[TypeAt]);

    /// <summary>Null unless the line is a Trading Status message.</summary>
    public static (TimeOfDay Time, bool IsTrading)? StatusIn(ReadOnlySpan<byte> line)
    {
        line = Message(line);
        return line.Length > StatusAt && line[TypeAt] == 'H' ? (TimeIn(line), line[StatusAt] == 'T') : null;
    }

    protected override void Translate(ReadOnlySpan<byte> line)
    {
        line = Message(line);

        // A real feed merges several matching engines, whose lines overtake each other by a few milliseconds.
        var time = TimeIn(line);
        var wasOvertaken = time < Now && time + TimeSpan.FromSeconds(1) >= Now;
        MoveTo(wasOvertaken ? Now : time);

        var type = (char)Cut(line, TypeAt, 1, "type")[0];
        switch (type)
        {
            case 'A':
                AddOrder(line, ShortSymbolLength);
                break;
            case 'd':
                AddOrder(line, LongSymbolLength);
                break;
            case 'P':
                PrintTrade(line, ShortSymbolLength);
                break;
            case 'r':
                PrintTrade(line, LongSymbolLength);
                break;
            case 'X':
                Reduce(OrderId(line), Shares(line, SharesRemovedAt));
                break;
            case 'E':
                Execute(OrderId(line), Shares(line, SharesRemovedAt));
                break;
            case 'H':
                ChangeStatus(line);
                break;
            case 'B' or 'I' or 'J' or 'R' or 's':
                PassOver($"messages of type '{type}' are not replayed");
                break;
            default:
                throw Field.Type.Fault($"{Spelling.Quote(line.Slice(TypeAt, 1))} is not a text PITCH message type");
        }
    }

    // A capture of the session has an S before each message.
    private static ReadOnlySpan<byte> Message(ReadOnlySpan<byte> line) => line is [(byte)'S', ..] ? line[1..] : line;

    private static TimeOfDay TimeIn(ReadOnlySpan<byte> line) =>
        new(Number(line, 0, TypeAt, "time") * NanosecondsPerMillisecond);

    private static Symbol SymbolNamed(string padded)
    {
        var name = padded.Trim();
        return Symbol.ProblemWith(name) is { } problem ? throw Field.Symbol.Fault(problem) : new Symbol(name);
    }

    private static DateOnly AssumeDay(List<string> notes)
    {
        var day = new DateOnly(2017, 12, 1);
        notes.Add($"Text PITCH has no date, so it is played on {day:O}.");
        return day;
    }

    private static ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> line, int start, int length, string field) =>
        line.Length >= start + length
            ? line.Slice(start, length)
            : throw new BadLineException(field, "the line ends before this field does");

    private static long Number(ReadOnlySpan<byte> line, int start, int length, string field)
    {
        var digits = Cut(line, start, length, field);
        if (digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            throw new BadLineException(field, $"{Spelling.Quote(digits)} is not {length} digits");
        }

        return long.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static int Shares(ReadOnlySpan<byte> line, int start) => (int)Number(line, start, 6, "shares");

    private static Price PriceIn(ReadOnlySpan<byte> line, int symbolLength) =>
        new(Number(line, SymbolAt + symbolLength, 10, "price"));

    private static string OrderId(ReadOnlySpan<byte> line)
    {
        var id = Encoding.UTF8.GetString(Cut(line, IdAt, IdLength, "id"));
        if (!id.All(char.IsAsciiLetterOrDigit))
        {
            throw Field.Id.Fault($"{Spelling.Quote(id)} is not {IdLength} letters and digits");
        }

        return id;
    }

    private static Side SideIn(ReadOnlySpan<byte> line) => (char)line[SideAt] switch
    {
        'B' => Side.Buy,
        'S' => Side.Sell,
        _ => throw Field.Side.Fault($"{Spelling.Quote(line.Slice(SideAt, 1))} is not B or S"),
    };

    private Symbol SymbolIn(ReadOnlySpan<byte> line, int length) => _symbols.Get(Cut(line, SymbolAt, length, "symbol"));

    private void AddOrder(ReadOnlySpan<byte> line, int symbolLength)
    {
        var symbol = SymbolIn(line, symbolLength);
        var price = PriceIn(line, symbolLength);
        Add(symbol, OrderId(line), SideIn(line), Shares(line, SharesAt), price);
    }

    private void PrintTrade(ReadOnlySpan<byte> line, int symbolLength)
    {
        var symbol = SymbolIn(line, symbolLength);
        var price = PriceIn(line, symbolLength);
        Print(symbol, Shares(line, SharesAt), price, isHidden: true);
    }

    private void ChangeStatus(ReadOnlySpan<byte> line)
    {
        var symbol = _symbols.Get(Cut(line, StatusSymbolAt, LongSymbolLength, "symbol"));
        switch ((char)Cut(line, StatusAt, 1, "status")[0])
        {
            case 'H' or 'Q':
                Halt(symbol);
                break;
            case 'T':
                Resume(symbol);
                break;
            default:
                PassOver("they give a trading status that is no halt, quote-only period or resumption");
                break;
        }
    }

    private void Execute(string id, int qty)
    {
        if (Find(id) is { } order)
        {
            Execute(order.Symbol, id, order.Side, qty, order.Price);
        }
        else
        {
            PassOver("they execute an order from before the file starts, whose symbol and price are unknown");
        }
    }
}
