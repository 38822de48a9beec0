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
    public static Symbol? Find(Message message, ListedSymbols listings)
    {
        if (message.Find(Tags.Symbol) is not { } name)
        {
            return null;
        }

        var spellings = SeriesTags.Any(message.IsSetField)
            ? SpellingsOfSeries(name, message)
            : Spellings.OfEquity(name, message.Find(Tags.SymbolSfx));
        return Spellings.Find(spellings, listings)
            ?? throw new RefusedException(RejectReason.NotListed, $"{Spelling.Quote(spellings[0])} is not listed.");
    }

    private static string[] SpellingsOfSeries(string root, Message message)
    {
        var month = Month().Match(message.Find(Tags.MaturityMonthYear) ?? "");
        if (!SeriesTags.All(message.IsSetField) || !month.Success)
        {
            throw new RefusedException(
                "An option series needs MaturityMonthYear (200) as YYYYMM, MaturityDay (205), PutOrCall (201) "
                + "and StrikePrice (202).");
        }

        var strike = TagValues.PriceIn(message, Tags.StrikePrice)!.Value;
        var expiry = month.Groups[1].Value + message.GetString(Tags.MaturityDay).PadLeft(2, '0');
        return Spellings.OfSeries(root, expiry, message.GetString(Tags.PutOrCall) == FixValues.Call, strike)
            ?? throw new RefusedException("StrikePrice (202) has at most three decimals.");
    }

    [GeneratedRegex(@"^[0-9]{2}([0-9]{4})\z")]
    private static partial Regex Month();
}
