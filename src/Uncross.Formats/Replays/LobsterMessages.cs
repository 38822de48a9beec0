using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>
/// A LOBSTER message file: one symbol's Nasdaq order flow, with a name such as
/// <c>AAPL_2012-06-21_34200000_37800000_message_50.csv</c>.
/// </summary>
internal sealed partial class LobsterMessages(ReplayContext context, HaltPreview halts)
    : Replay(context, halts.Suit(context.Rules.Start(DateIn(context.File.Name, context.Notes))), "NASDAQ")
{
    private static readonly DateOnly DayOfTheFreeSamples = new(2012, 6, 21);

    private readonly Symbol _symbol = SymbolIn(context.File.Name, context.Notes);
    private readonly string? _orderbook = context.Options.Orderbook;
    private readonly LobsterRows _rows = new();
    private bool _hasBegun;

    protected override void Translate(ReadOnlySpan<byte> line)
    {
        if (_rows.Read(line) is not { } row)
        {
            return;
        }

        MoveTo(row.Time);
        if (!_hasBegun)
        {
            _hasBegun = true;
            Begin(row);
        }

        Play(row);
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

    [GeneratedRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();

    /// <summary>The id of the one order that stands for all the older orders at a price.</summary>
    private static string OpeningId(Side side, Price price) => $"{(side == Side.Buy ? "bid" : "ask")}@{price}";

    private void Begin(LobsterRow first)
    {
        if (halts.StartsHalted)
        {
            Halt(_symbol);
        }

        foreach (var (side, price, qty) in _orderbook is null ? [] : LobsterBook.Before(first, _orderbook))
        {
            Add(_symbol, OpeningId(side, price), side, Math.Min(qty, Limits.MaxOrderQty), price);
        }
    }

    private void Play(LobsterRow row)
    {
        var (_, type, id, qty, price, side) = row;
        var isOlder = _orderbook is not null
            && type is LobsterType.PartialCancel or LobsterType.Delete or LobsterType.VisibleExecution
            && Find(id) is null
            && Find(OpeningId(side, price)) is not null;
        if (isOlder)
        {
            id = OpeningId(side, price);
        }

        switch (type)
        {
            case LobsterType.NewOrder:
                Add(_symbol, id, side, qty, price);
                break;
            case LobsterType.PartialCancel:
            case LobsterType.Delete when isOlder:
                Reduce(id, qty);
                break;
            case LobsterType.Delete:
                Delete(_symbol, id);
                break;
            case LobsterType.VisibleExecution:
                Execute(_symbol, id, side, qty, price);
                break;
            case LobsterType.HiddenExecution or LobsterType.Cross:
                Print(_symbol, qty, price, isHidden: type == LobsterType.HiddenExecution);
                break;
            case LobsterType.TradingHalt when row.IsResumption:
                Resume(_symbol);
                break;
            case LobsterType.TradingHalt:
                // The start of quoting counts too, since our book takes orders all through a halt.
                Halt(_symbol);
                break;
        }
    }
}
