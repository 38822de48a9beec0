using System.Globalization;
using System.Text.RegularExpressions;

namespace Uncross.Fix;

/// <summary>Finds the listing that a message's instrument fields name.</summary>
internal static partial class Instruments
{
    private static readonly int[] SeriesTags = [Tags.MaturityMonthYear, Tags.MaturityDay, Tags.PutOrCall, Tags.StrikePrice];

    /// <summary>Null if the message names no instrument.</summary>
    /// <exception cref="RefusedException">It names one that is not listed.</exception>
    public static Symbol? Find(Message message, Func<Symbol, bool> isListed)
    {
        if (message.Find(Tags.Symbol) is not { } name)
        {
            return null;
        }

        string[] spellings = SeriesTags.Any(message.IsSetField) ? [name.PadRight(6) + Series(message), name + Series(message)]
            : message.Find(Tags.SymbolSfx) is { } suffix ? [$"{name}.{suffix}", $"{name} {suffix}"]
            : [name];
        return spellings.Where(spelling => Symbol.ProblemWith(spelling) is null)
            .Select(spelling => (Symbol?)new Symbol(spelling)).FirstOrDefault(symbol => isListed(symbol!.Value))
            ?? throw new RefusedException(RejectReason.NotListed, $"{Spelling.Quote(spellings[0])} is not listed.");
    }

    /// <summary>The part of an OCC symbol after its root: <c>171215C00020000</c>.</summary>
    private static string Series(Message message)
    {
        if (!SeriesTags.All(message.IsSetField) || Month().Match(message.GetString(Tags.MaturityMonthYear)) is not { Success: true } month)
        {
            throw new RefusedException(
                "An option series needs MaturityMonthYear (200) as YYYYMM, MaturityDay (205), PutOrCall (201) and StrikePrice (202).");
        }

        var (day, right) = (message.GetString(Tags.MaturityDay).PadLeft(2, '0'), message.GetString(Tags.PutOrCall) == "1" ? 'C' : 'P');
        var strike = OrderFields.PriceIn(message, Tags.StrikePrice)!.Value;
        return strike.Units % 10 != 0
            ? throw new RefusedException("StrikePrice (202) has at most three decimals.")
            : string.Create(CultureInfo.InvariantCulture, $"{month.Groups[1]}{day}{right}{strike.Units / 10:00000000}");
    }

    [GeneratedRegex(@"^[0-9]{2}([0-9]{4})\z")]
    private static partial Regex Month();
}
