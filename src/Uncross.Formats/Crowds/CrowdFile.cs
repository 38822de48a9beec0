using System.Text;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Reads a JSON object of a crowd's settings. What it leaves out keeps its default.</summary>
public static class CrowdFile
{
    private const int MostActivity = 1000;
    private const int MostImbalance = 100_000_000;

    private static readonly string[] MoodNames = ["volatility", "activity"];
    private static readonly string[] ShockNames = ["time", "date", "symbol", "move", "halt", "resume", "imbalance"];

    /// <param name="path">Null gives the defaults.</param>
    /// <exception cref="BadInputException">The file has an error.</exception>
    public static CrowdSettings Read(string? path)
    {
        if (path is null)
        {
            return CrowdSettings.Default;
        }

        using var file = InputFile.Open(path);
        return Read(file);
    }

    public static CrowdSettings Read(InputFile file)
    {
        try
        {
            using var json = JsonDocument.Parse(file.ReadSmallText(), RulesFile.Options);
            return ReadSettings(new NamedValues(json.RootElement, "", [.. MoodNames, "symbols", "shocks"]));
        }
        catch (JsonException error)
        {
            throw new BadInputException([new(file.Name, (error.LineNumber ?? 0) + 1, null, JsonRow.Explain(error))]);
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new(file.Name, 0, fault.Field, fault.Message)]);
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(file.Name, "a \\u escape is half of a character");
        }
    }

    private static CrowdSettings ReadSettings(NamedValues file)
    {
        var usual = ReadMood(file, CrowdSettings.Default.Usual);
        var symbols = new Dictionary<Symbol, CrowdMood>();
        foreach (var (name, value) in file.Properties("symbols"))
        {
            var place = $"symbols.{Spelling.Printable(name)}";
            var mood = ReadMood(new NamedValues(value, place, MoodNames), usual);
            if (!symbols.TryAdd(NamedValues.ReadAs(place, name, ReadSymbol), mood))
            {
                throw new BadLineException(place, "given twice");
            }
        }

        var shocks = file.Items("shocks")
            .Select((shock, index) => ReadShock(new NamedValues(shock, $"shocks[{index + 1}]", ShockNames)));
        return new CrowdSettings(usual, symbols, [.. shocks]);
    }

    private static CrowdMood ReadMood(NamedValues values, CrowdMood usual) => new(
        values.Find("volatility", text => ReadPercent(text, 0, 100)) ?? usual.Volatility,
        values.Find("activity", ReadActivity) ?? usual.Activity);

    private static Shock ReadShock(NamedValues values)
    {
        var time = values.Find("time", text => Times.Read(text)) ?? throw values.Fault("a shock needs a time");
        var shock = new Shock(time)
        {
            Date = values.Find("date", Dates.Read),
            Symbol = values.Find("symbol", ReadSymbol),
            Move = values.Find("move", text => ReadPercent(text, -99, 1000)),
            Halt = values.Find("halt", ReadReason),
            Resume = values.Find("resume", ReadFlag) ?? false,
            Imbalance = values.Find("imbalance", ReadImbalance) ?? 0,
        };
        return shock is { Move: null, Halt: null, Resume: false, Imbalance: 0 }
            ? throw values.Fault("a shock needs one of move, halt, resume and imbalance")
            : shock;
    }

    private static Symbol ReadSymbol(string name) =>
        Symbol.ProblemWith(name) is { } problem ? throw new FormatException(problem) : new Symbol(name);

    private static HaltReason ReadReason(string text) =>
        Keywords<HaltReason>.TryRead(Encoding.UTF8.GetBytes(text), out var reason)
            ? reason
            : throw new FormatException(
                $"{Spelling.Quote(text)} is not one of {string.Join(", ", Keywords<HaltReason>.Names)}");

    private static bool ReadFlag(string text) => bool.TryParse(text, out var flag)
        ? flag
        : throw new FormatException($"{Spelling.Quote(text)} is not true or false");

    // Without its sign, 0.02 could mean 2% or 0.02%.
    private static Percent ReadPercent(string text, int least, int most)
    {
        var wanted = $"a percentage from {least}% to {most}%, such as \"2.5%\"";
        if (text.Trim() is not [.. var number, '%'])
        {
            throw new FormatException($"{Spelling.Quote(text)} is not {wanted}");
        }

        return new Percent((int)(UnitsOf(number, least, most, step: 100, wanted) / 100));
    }

    private static double ReadActivity(string text) =>
        (double)UnitsOf(text, 0, MostActivity, step: 1, $"a number from 0 to {MostActivity}") / Amount.One;

    private static int ReadImbalance(string text)
    {
        var wanted = $"a whole number of shares, at most {MostImbalance} either way";
        return (int)(UnitsOf(text, -MostImbalance, MostImbalance, Amount.One, wanted) / Amount.One);
    }

    /// <summary>The number in the units of an <see cref="Amount"/>. Both bounds are included.</summary>
    private static long UnitsOf(string text, long least, long most, long step, string wanted)
    {
        var (units, fit) = new TypedNumbers().Read(Encoding.UTF8.GetBytes(text), isWhole: step == Amount.One);
        var isInRange = units >= least * Amount.One && units <= most * Amount.One;
        return fit == Fit.Exact && units % step == 0 && isInRange
            ? units
            : throw new FormatException($"{Spelling.Quote(text)} is not {wanted}");
    }
}
