using System.Globalization;
using System.Text;

namespace Uncross.Formats;

/// <summary>Bats's text PITCH: fixed-width lines for any number of symbols, with no date.</summary>
public sealed class PitchTextMessages(InputFile file, VenueRules rules, List<string> notes)
    : Replay(file, rules.Start(AssumeDay(notes)), "BATS", notes)
{
    private const long NanosecondsPerMillisecond = 1_000_000;

    private readonly NamePool<Symbol> _symbols = new(padded => padded.Trim() is var name && Symbol.ProblemWith(name) is { } problem
        ? throw Field.Symbol.Fault(problem)
        : new Symbol(padded.Trim()));

    protected override void Translate(ReadOnlySpan<byte> line)
    {
        line = line[0] == 'S' ? line[1..] : line;
        var time = new TimeOfDay(Number(line, 0, 8, "time") * NanosecondsPerMillisecond);

        // A real feed merges several matching engines, whose lines overtake each other by a few milliseconds.
        MoveTo(time < Now && time + TimeSpan.FromSeconds(1) >= Now ? Now : time);
        var type = (char)Cut(line, 8, 1, "type")[0];
        switch (type)
        {
            case 'A' or 'd':
                var (symbol, price) = SymbolAndPrice(line, isLong: type == 'd');
                Add(symbol, OrderId(line), SideIn(line), Shares(line, 22), price);
                break;
            case 'P' or 'r':
                (symbol, price) = SymbolAndPrice(line, isLong: type == 'r');
                Print(symbol, Shares(line, 22), price);
                break;
            case 'X':
                Reduce(OrderId(line), Shares(line, 21));
                break;
            case 'E':
                Execute(OrderId(line), Shares(line, 21));
                break;
            case 'B' or 'H' or 'I' or 'J' or 'R' or 's':
                PassOver($"messages of type '{type}' are not replayed");
                break;
            default:
                throw Field.Type.Fault($"{Spelling.Quote(line[8..9])} is not a text PITCH message type");
        }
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

    private static long Number(ReadOnlySpan<byte> line, int start, int length, string field) =>
        Cut(line, start, length, field) is var digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9')
            ? long.Parse(digits, CultureInfo.InvariantCulture)
            : throw new BadLineException(field, $"{Spelling.Quote(line.Slice(start, length))} is not {length} digits");

    private static int Shares(ReadOnlySpan<byte> line, int start) => (int)Number(line, start, 6, "shares");

    private static string OrderId(ReadOnlySpan<byte> line) =>
        Encoding.UTF8.GetString(Cut(line, 9, 12, "id")) is var id && id.All(char.IsAsciiLetterOrDigit)
            ? id
            : throw Field.Id.Fault($"{Spelling.Quote(line.Slice(9, 12))} is not 12 letters and digits");

    private static Side SideIn(ReadOnlySpan<byte> line) => (char)line[21] switch
    {
        'B' => Side.Buy,
        'S' => Side.Sell,
        _ => throw Field.Side.Fault($"{Spelling.Quote(line[21..22])} is not B or S"),
    };

    private (Symbol Symbol, Price Price) SymbolAndPrice(ReadOnlySpan<byte> line, bool isLong)
    {
        var width = isLong ? 8 : 6;
        return (_symbols.Get(Cut(line, 28, width, "symbol")), new Price(Number(line, 28 + width, 10, "price")));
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
