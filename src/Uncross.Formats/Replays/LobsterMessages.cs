using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>
/// A LOBSTER message file: one symbol's Nasdaq order flow, with a name such as
/// <c>AAPL_2012-06-21_34200000_37800000_message_50.csv</c>.
/// </summary>
internal sealed partial class LobsterMessages(InputFile file, VenueRules rules, List<string> notes)
    : Replay(file, rules.Start(DateIn(file.Name, notes)), "NASDAQ", notes)
{
    private const int Columns = 6;

    // A message of the type TradingHalt has one of these codes for its price. A halt itself is -1.
    private const long QuotingStarts = 0;
    private const long TradingResumes = 1;

    private static readonly DateOnly DayOfTheFreeSamples = new(2012, 6, 21);

    private readonly Symbol _symbol = SymbolIn(file.Name, notes);
    private bool _pastHeader;

    private enum MessageType
    {
        NewOrder = 1,
        PartialCancel = 2,
        Delete = 3,
        VisibleExecution = 4,
        HiddenExecution = 5,
        Cross = 6,
        TradingHalt = 7,
    }

    protected override void Translate(ReadOnlySpan<byte> line)
    {
        var cells = Encoding.UTF8.GetString(line).Split(DelimiterOf(line));
        cells = Array.ConvertAll(cells, cell => cell.Trim().Trim('"'));
        if (cells.All(cell => cell.Length == 0) || IsHeader(cells))
        {
            return;
        }

        // Some files have a seventh column, for the participant.
        if (cells.Length < Columns || cells.Skip(Columns + 1).Any(cell => cell.Length > 0))
        {
            throw new BadLineException(
                null,
                $"a LOBSTER message has {Columns} columns (time, type, id, size, price, side), not {cells.Length}");
        }

        MoveTo(Seconds(cells[0]));
        var type = (MessageType)Number(cells[1], "type", (long)MessageType.NewOrder, (long)MessageType.TradingHalt);
        var id = Number(cells[2], "id", -1, long.MaxValue).ToString(CultureInfo.InvariantCulture);
        var qty = (int)Number(cells[3], "size", 0, int.MaxValue);
        var price = new Price(Number(cells[4], "price", -1, Price.Highest.Units));
        var needsSide = type <= MessageType.VisibleExecution;
        var side = Number(cells[5], "side", -1, 1) switch
        {
            1 => Side.Buy,
            0 when needsSide => throw new BadLineException("side", "'0' is not 1 for a buy or -1 for a sell"),
            _ => Side.Sell,
        };
        Play(type, id, side, qty, price);
    }

    private static char DelimiterOf(ReadOnlySpan<byte> line)
    {
        // A file with semicolons may have decimal commas too, so the semicolon is looked for first.
        if (line.Contains((byte)';'))
        {
            return ';';
        }

        return line.Contains((byte)',') ? ',' : '\t';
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

    private static long Number(string cell, string column, long least, long most)
    {
        var isWhole = long.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isWhole || number < least || number > most)
        {
            throw new BadLineException(column, $"{Spelling.Quote(cell)} is not a whole number from {least} to {most}");
        }

        return number;
    }

    private static TimeOfDay Seconds(string cell)
    {
        var text = cell.Replace(',', '.');
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds is < 0 or >= TimeSpan.SecondsPerDay)
        {
            throw Field.Time.Fault($"{Spelling.Quote(cell)} is not a number of seconds after midnight");
        }

        // LOBSTER prints a few times with digits past the nanosecond, which are floating-point errors.
        return new TimeOfDay((long)decimal.Round(seconds * TimeOfDay.NanosecondsPerSecond));
    }

    [GeneratedRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();

    private bool IsHeader(string[] cells)
    {
        var isHeader = !_pastHeader && cells.Length >= Columns && !cells.Any(cell => cell.Any(char.IsAsciiDigit));
        _pastHeader = true;
        return isHeader;
    }

    private void Play(MessageType type, string id, Side side, int qty, Price price)
    {
        switch (type)
        {
            case MessageType.NewOrder:
                Add(_symbol, id, side, qty, price);
                break;
            case MessageType.PartialCancel:
                Reduce(id, qty);
                break;
            case MessageType.Delete:
                Delete(_symbol, id);
                break;
            case MessageType.VisibleExecution:
                Execute(_symbol, id, side, qty, price);
                break;
            case MessageType.HiddenExecution or MessageType.Cross:
                Print(_symbol, qty, price);
                break;
            case MessageType.TradingHalt:
                ChangeStatus(price.Units);
                break;
        }
    }

    private void ChangeStatus(long code)
    {
        if (code > TradingResumes)
        {
            throw Field.Price.Fault("a trading halt's price is -1 (halt), 0 (quoting) or 1 (resumption)");
        }

        if (code == QuotingStarts)
        {
            PassOver("they start quoting, and our book takes orders all through a halt");
        }
        else if (!IsListed(_symbol))
        {
            PassOver("they halt or resume before the first order");
        }
        else if (code == TradingResumes)
        {
            // Nasdaq has reopened, so our halt auction runs at the next instant and not in five minutes.
            var nextInstant = new TimeOfDay(Now.Nanoseconds + 1);
            Send(_symbol, new ResumeTrading());
            Send(_symbol, new RescheduleAuction(ScheduledAuction.Halt, nextInstant, Force: true));
        }
        else
        {
            Send(_symbol, new HaltTrading(HaltReason.News));
        }
    }
}
