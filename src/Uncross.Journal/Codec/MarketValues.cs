using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Quotes, listings and trades in <c>journal.proto</c>.</summary>
internal static class MarketValues
{
    public static void Write(this WireWriter wire, int field, Quote? value)
    {
        if (value is not { } quote)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Optional(1, quote.Bid?.Units);
        wire.Optional(2, quote.Ask?.Units);
        wire.End(start);
    }

    public static Quote Quote(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Quote(m.OptionalPrice(1), m.OptionalPrice(2));
    }

    public static void Write(this WireWriter wire, int field, PriceRange? value)
    {
        if (value is not { } priceRange)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Number(1, priceRange.Lower.Units);
        wire.Number(2, priceRange.Upper.Units);
        wire.End(start);
    }

    public static PriceRange PriceRange(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new PriceRange(m.Price(1), m.Price(2));
    }

    public static void Write(this WireWriter wire, int field, Condition condition)
    {
        var start = wire.Begin(field);
        wire.Flag(1, condition.Halted);
        wire.Number(2, (long)condition.LimitState);
        wire.End(start);
    }

    public static Condition Condition(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Condition(m.Flag(1), m.Enum<LimitState>(2));
    }

    public static void Write(this WireWriter wire, int field, Listing listing)
    {
        var start = wire.Begin(field);
        wire.Number(1, (long)listing.Kind);
        wire.Text(2, listing.Venue);
        wire.Optional(3, listing.PreviousClose?.Units);
        wire.Optional(4, listing.IssuePrice?.Units);
        wire.Optional(5, listing.Tier);
        wire.Optional(6, listing.RoundLot);
        wire.Text(7, listing.Underlying?.Name);
        wire.Optional(8, (long?)listing.Ticks);
        wire.End(start);
    }

    public static Listing Listing(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Listing
        {
            Kind = m.Enum<SecurityKind>(1),
            Venue = m.OptionalText(2),
            PreviousClose = m.OptionalPrice(3),
            IssuePrice = m.OptionalPrice(4),
            Tier = m.OptionalInt(5),
            RoundLot = m.OptionalInt(6),
            Underlying = m.OptionalSymbol(7),
            Ticks = m.OptionalEnum<OptionTicks>(8),
        };
    }

    public static void Write(this WireWriter wire, int field, Party party)
    {
        var start = wire.Begin(field);
        wire.Write(1, party.Order);
        wire.Flag(2, party.FromShown);
        wire.End(start);
    }

    public static Party Party(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Party(m.Key(1), m.Flag(2));
    }

    public static void WriteFields(this WireWriter wire, in Trade trade)
    {
        wire.Number(1, trade.TradeId);
        wire.Number(2, (long)trade.Kind);
        wire.Number(3, trade.Price.Units);
        wire.Number(4, trade.Qty);
        wire.Write(5, trade.Buyer);
        wire.Write(6, trade.Seller);
    }

    public static Trade AsTrade(this in WireMessage m) =>
        new(m.Number(1), m.Enum<TradeKind>(2), m.Price(3), m.Int(4), m.Party(5), m.Party(6));

    public static void Write(this WireWriter wire, int field, in Trade trade)
    {
        var start = wire.Begin(field);
        wire.WriteFields(trade);
        wire.End(start);
    }

    public static Trade Trade(this in WireMessage outer, int field) => outer.Message(field).AsTrade();
}
