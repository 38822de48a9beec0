using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>A LOBSTER message file: one symbol's Nasdaq order flow, named <c>AAPL_2012-06-21_..._message_50.csv</c>.</summary>
public sealed partial class LobsterMessages(InputFile file, VenueRules rules, List<string> notes)
    : Replay(file, rules.Start(DateIn(file.Name, notes)), "NASDAQ", notes)
{
    private const int Columns = 6;

    private static readonly DateOnly DayOfTheFreeSamples = new(2012, 6, 21);

    private readonly Symbol _symbol = SymbolIn(file.Name, notes);
    private bool _pastHeader;

    protected override void Translate(ReadOnlySpan<byte> line)
    {
        var cells = Encoding.UTF8.GetString(line).Split(line.Contains((byte)';') ? ';' : line.Contains((byte)',') ? ',' : '\t');
        cells = Array.ConvertAll(cells, cell => cell.Trim().Trim('"'));
        if (cells.All(cell => cell.Length == 0) || IsHeader(cells))
        {
            return;
        }

        // Some files have a seventh column, for the participant.
        if (cells.Length < Columns || cells.Skip(Columns + 1).Any(cell => cell.Length > 0))
        {
            throw new BadLineException(
                null, $"a LOBSTER message has {Columns} columns (time, type, id, size, price, side), not {cells.Length}");
        }

        MoveTo(Seconds(cells[0]));
        var (type, id) = (Number(cells[1], "type", 1, 7), Number(cells[2], "id", -1, long.MaxValue).ToString(CultureInfo.InvariantCulture));
        var (qty, price) = ((int)Number(cells[3], "size", 0, int.MaxValue), new Price(Number(cells[4], "price", -1, Price.Highest.Units)));
        var side = Number(cells[5], "side", -1, 1) switch
        {
            1 => Side.Buy,
            0 when type < 5 => throw new BadLineException("side", "'0' is not 1 for a buy or -1 for a sell"),
            _ => Side.Sell,
        };
        Play(type, id, side, qty, price);
    }

    private static DateOnly DateIn(string path, List<string> notes)
    {
        if (IsoDate().Match(Path.GetFileName(path)) is not { Success: true, Value: var date })
        {
            notes.Add($"The file's name gives no date, so it is played on {DayOfTheFreeSamples:O}.");
            return DayOfTheFreeSamples;
        }

        try
        {
            return Dates.Read(date);
        }
        catch (FormatException error)
        {
            throw new BadInputException(path, $"in the file's name, {error.Message}");
        }
    }

    private static Symbol SymbolIn(string path, List<string> notes)
    {
        if (Path.GetFileName(path).Split('_') is [var name, _, ..] && Symbol.ProblemWith(name) is null)
        {
            return new Symbol(name);
        }

        notes.Add("The file's name does not start with a symbol and an underscore, so the symbol is LOBSTER.");
        return new Symbol("LOBSTER");
    }

    private static long Number(string cell, string column, long least, long most) =>
        long.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least && number <= most
            ? number
            : throw new BadLineException(column, $"{Spelling.Quote(cell)} is not a whole number from {least} to {most}");

    // LOBSTER prints a few times with digits past the nanosecond, which are floating-point dust.
    private static TimeOfDay Seconds(string cell) =>
        decimal.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
        && seconds is >= 0 and < 86_400
            ? new TimeOfDay((long)decimal.Round(seconds * TimeOfDay.NanosecondsPerSecond))
            : throw Field.Time.Fault($"{Spelling.Quote(cell)} is not a number of seconds after midnight");

    [GeneratedRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();

    private bool IsHeader(string[] cells)
    {
        var isHeader = !_pastHeader && cells.Length >= Columns && !cells.Any(cell => cell.Any(char.IsAsciiDigit));
        _pastHeader = true;
        return isHeader;
    }

    private void Play(long type, string id, Side side, int qty, Price price)
    {
        switch (type)
        {
            case 1:
                Add(_symbol, id, side, qty, price);
                break;
            case 2:
                Reduce(id, qty);
                break;
            case 3:
                Delete(_symbol, id);
                break;
            case 4:
                Execute(_symbol, id, side, qty, price);
                break;
            case 5 or 6:
                Print(_symbol, qty, price);
                break;
            default:
                ChangeStatus(price.Units);
                break;
        }
    }

    private void ChangeStatus(long code)
    {
        if (code > 1)
        {
            throw Field.Price.Fault("a trading halt's price is -1 (halt), 0 (quoting) or 1 (resumption)");
        }

        if (!IsListed(_symbol) || code == 0)
        {
            PassOver(code == 0
                ? "they start quoting, and our book takes orders all through a halt"
                : "they halt or resume before the first order");
        }
        else if (code < 0)
        {
            Send(_symbol, new HaltTrading(HaltReason.News));
        }
        else
        {
            // Nasdaq has reopened, so our halt auction runs at the next instant and not in five minutes.
            Send(_symbol, new ResumeTrading());
            Send(_symbol, new RescheduleAuction(ScheduledAuction.Halt, new TimeOfDay(Now.Nanoseconds + 1), Force: true));
        }
    }
}
