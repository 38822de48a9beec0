using System.Globalization;
using System.Text.RegularExpressions;

namespace Uncross.Fix;

/// <summary>Finds the listing that a message's instrument fields name.</summary>
internal static partial class Instruments
{
    private static readonly int[] SeriesTags =
    [
        Tags.MaturityMonthYear, Tags.MaturityDay, Tags.PutOrCall, Tags.StrikePrice,
    ];

    private static readonly int[] NamingTags = [Tags.Symbol, Tags.SymbolSfx, Tags.SecurityType, .. SeriesTags];

    /// <summary>Names the instrument in a reply as the request did.</summary>
    public static void Echo(Message request, Message reply)
    {
        foreach (var tag in NamingTags)
        {
            reply.Echo(tag, request.Find(tag));
        }
    }

    public static void RemoveFrom(Message message) => Array.ForEach(NamingTags, tag => message.RemoveField(tag));

    /// <summary>Null if the message names no instrument.</summary>
    /// <exception cref="RefusedException">It names one that is not listed.</exception>
    public static Symbol? Find(Message message, Func<Symbol, bool> isListed)
    {
        if (message.Find(Tags.Symbol) is not { } name)
        {
            return null;
        }

        var spellings = SpellingsOf(name, message);
        foreach (var spelling in spellings)
        {
            if (Symbol.ProblemWith(spelling) is null && isListed(new Symbol(spelling)))
            {
                return new Symbol(spelling);
            }
        }

        throw new RefusedException(RejectReason.NotListed, $"{Spelling.Quote(spellings[0])} is not listed.");
    }

    /// <summary>The names under which the instrument may be listed, the usual one first.</summary>
    private static string[] SpellingsOf(string name, Message message)
    {
        if (SeriesTags.Any(message.IsSetField))
        {
            var series = Series(message);
            return [name.PadRight(6) + series, name + series];
        }

        return message.Find(Tags.SymbolSfx) is { } suffix ? [$"{name}.{suffix}", $"{name} {suffix}"] : [name];
    }

    /// <summary>The part of an OCC symbol after its root: <c>171215C00020000</c>.</summary>
    private static string Series(Message message)
    {
        var month = Month().Match(message.Find(Tags.MaturityMonthYear) ?? "");
        if (!SeriesTags.All(message.IsSetField) || !month.Success)
        {
            throw new RefusedException(
                "An option series needs MaturityMonthYear (200) as YYYYMM, MaturityDay (205), PutOrCall (201) "
                + "and StrikePrice (202).");
        }

        var strike = TagValues.PriceIn(message, Tags.StrikePrice)!.Value;
        if (strike.Units % 10 != 0)
        {
            throw new RefusedException("StrikePrice (202) has at most three decimals.");
        }

        var day = message.GetString(Tags.MaturityDay).PadLeft(2, '0');
        var right = message.GetString(Tags.PutOrCall) == FixValues.Call ? 'C' : 'P';
        return string.Create(
            CultureInfo.InvariantCulture, $"{month.Groups[1]}{day}{right}{strike.Units / 10:00000000}");
    }

    [GeneratedRegex(@"^[0-9]{2}([0-9]{4})\z")]
    private static partial Regex Month();
}
