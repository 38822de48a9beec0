using System.Text;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>An order's key, terms and prices in <c>journal.proto</c>.</summary>
internal static class OrderValues
{
    // Neighbouring events mostly name one order: the last key saves its strings and its hash.
    [ThreadStatic]
    private static OrderKey _lastKey;

    public static void Write(this WireWriter wire, int field, in OrderKey? value)
    {
        if (value is { } key)
        {
            wire.Write(field, key);
        }
    }

    public static void Write(this WireWriter wire, int field, in OrderKey key)
    {
        var start = wire.Begin(field);
        wire.Text(1, key.Member);
        wire.Text(2, key.Id);
        wire.End(start);
    }

    public static OrderKey Key(this in WireMessage outer, int field)
    {
        var reader = new WireReader(outer.Bytes(field));
        var member = Text(ref reader, 1);
        var id = Text(ref reader, 2);
        ref var last = ref _lastKey;
        return Names.Spell(id, last.Id) && Names.Spell(member, last.Member)
            ? last
            : last = new OrderKey(Names.Shared(member), Encoding.UTF8.GetString(id));

        static ReadOnlySpan<byte> Text(scoped ref WireReader reader, int field) =>
            reader.TryRead(out var found) && found == field ? reader.Nested : throw WireReader.Bad("an order's member or id is missing");
    }

    public static void Write(this WireWriter wire, int field, OrderTerms terms)
    {
        var start = wire.Begin(field);
        wire.Number(1, (long)terms.Side);
        wire.Number(2, terms.Qty);
        wire.Optional(3, terms.Limit?.Units);
        wire.Flag(4, terms.IsMarket);
        wire.Number(5, (long)terms.Tif);
        wire.Flag(6, terms.Late);
        wire.Flag(7, terms.Iso);
        wire.Flag(8, !terms.Slide);
        wire.Flag(9, terms.PostOnly);
        wire.Flag(10, terms.Customer);
        wire.Optional(11, (long?)terms.Prevent);
        if (!terms.IsPlain)
        {
            wire.Optional(12, terms.Expires?.Nanoseconds);
            wire.Optional(13, terms.Stop?.Units);
            wire.Optional(14, terms.Display);
            wire.Optional(15, terms.MinQty);
            wire.Optional(16, terms.PartialPostOnly?.BasisPoints);
            wire.Optional(17, (long?)terms.Peg);
            wire.Optional(18, terms.PegOffset?.Units);
            wire.Optional(19, terms.Discretion?.Units);
        }

        wire.End(start);
    }

    public static OrderTerms Terms(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        var terms = new OrderTerms(m.Enum<Side>(1), m.Int(2))
        {
            Limit = m.OptionalPrice(3),
            IsMarket = m.Flag(4),
            Tif = m.Enum<TimeInForce>(5),
            Late = m.Flag(6),
            Iso = m.Flag(7),
            Slide = !m.Flag(8),
            PostOnly = m.Flag(9),
            Customer = m.Flag(10),
            Prevent = m.OptionalEnum<Prevention>(11),
        };
        return !m.HasAnyFrom(12) ? terms : terms with
        {
            Expires = m.OptionalTime(12),
            Stop = m.OptionalPrice(13),
            Display = m.OptionalInt(14),
            MinQty = m.OptionalInt(15),
            PartialPostOnly = m.Has(16) ? new Percent(m.Int(16)) : null,
            Peg = m.OptionalEnum<Peg>(17),
            PegOffset = m.OptionalPrice(18),
            Discretion = m.OptionalPrice(19),
        };
    }

    public static void Write(this WireWriter wire, int field, in Pricing pricing)
    {
        var start = wire.Begin(field);
        wire.Number(1, pricing.Working.Units);
        wire.Optional(2, pricing.ShownPrice == pricing.Working ? null : pricing.ShownPrice.Units);
        wire.Optional(3, pricing.Cap == pricing.Working ? null : pricing.Cap.Units);
        wire.End(start);
    }

    public static Pricing Pricing(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Pricing(m.Price(1), m.OptionalPrice(2) ?? m.Price(1), m.OptionalPrice(3) ?? m.Price(1));
    }
}
