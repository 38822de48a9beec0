using System.Globalization;

namespace Uncross.Boe;

/// <summary>Finds the listing that a message's instrument fields name.</summary>
internal static class Instruments
{
    /// <summary>
    /// Null if the message names none. Blocks only to ask after a symbol that this node does not know.
    /// </summary>
    /// <exception cref="RefusedException">It names one that is not listed.</exception>
    public static Symbol? Find(BoeMessage message, Venue venue)
    {
        if (!message.Has(Field.Symbol))
        {
            return null;
        }

        return Find(SpellingsOf(message), venue);
    }

    /// <exception cref="RefusedException">None of the names is listed.</exception>
    public static Symbol Find(string[] spellings, Venue venue) =>
        Spellings.Find(spellings, venue.Listings)
        ?? Spellings.Find(spellings, venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult())
        ?? throw new RefusedException(ReasonCodes.UnknownSymbol, $"'{spellings[0]}' is not listed.");

    private static string[] SpellingsOf(BoeMessage message)
    {
        var name = message.Text(Field.Symbol).TrimEnd(' ');
        if (!message.Has(Field.MaturityDate) && !message.Has(Field.StrikePrice) && !message.Has(Field.PutOrCall))
        {
            return Spellings.OfEquity(name, message.Has(Field.SymbolSfx) ? message.Text(Field.SymbolSfx) : null);
        }

        var date = message.Number(Field.MaturityDate).ToString(CultureInfo.InvariantCulture);
        var right = message.Letter(Field.PutOrCall);
        if (date.Length != 8 || right is not ('0' or '1') || message.PriceIn(Field.StrikePrice) is not { } strike)
        {
            throw new RefusedException("A series needs MaturityDate, StrikePrice and PutOrCall.");
        }

        return Spellings.OfSeries(name, date[2..], isCall: right == '1', strike)
            ?? throw new RefusedException("StrikePrice has at most three decimals.");
    }
}
