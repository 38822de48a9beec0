using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The parts of a symbol's state that bookkeeping events replace whole, in <c>journal.proto</c>.</summary>
internal static class StateValues
{
    public static void Write(this WireWriter wire, int field, Timetable timetable)
    {
        var start = wire.Begin(field);
        wire.Number(1, timetable.Open.Nanoseconds);
        wire.Number(2, timetable.Close.Nanoseconds);
        wire.Number(3, timetable.EndOfDay.Nanoseconds);
        wire.Flag(4, timetable.OpenSuspended);
        wire.Flag(5, timetable.CloseSuspended);
        wire.End(start);
    }

    public static Timetable Timetable(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Timetable(m.Time(1), m.Time(2), m.Time(3), m.Flag(4), m.Flag(5));
    }

    public static void Write(this WireWriter wire, int field, Halt? value)
    {
        if (value is not { } halt)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Number(1, (long)halt.Cause);
        wire.Flag(2, halt.IsIpo);
        wire.Number(3, halt.FinalLastSale.Units);
        wire.Number(4, halt.Reference.Units);
        wire.Write(5, halt.CollarsFrom);
        wire.Write(6, halt.Period);
        wire.End(start);
    }

    public static Halt Halt(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Halt(
            m.Enum<HaltCause>(1), m.Flag(2), m.Price(3), m.Price(4), m.PriceRange(5),
            m.Has(6) ? m.QuoteOnlyPeriod(6) : null);
    }

    public static void Write(this WireWriter wire, int field, QuoteOnlyPeriod? value)
    {
        if (value is not { } quoteOnlyPeriod)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Number(1, (long)quoteOnlyPeriod.Auction);
        wire.Number(2, quoteOnlyPeriod.From.Nanoseconds);
        wire.Number(3, quoteOnlyPeriod.Until.Nanoseconds);
        wire.Number(4, quoteOnlyPeriod.Extension);
        wire.Number(5, quoteOnlyPeriod.LowerSteps);
        wire.Number(6, quoteOnlyPeriod.UpperSteps);
        wire.Flag(7, quoteOnlyPeriod.Forced);
        wire.End(start);
    }

    public static QuoteOnlyPeriod QuoteOnlyPeriod(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new QuoteOnlyPeriod(m.Enum<TradeKind>(1), m.Time(2), m.Time(3), m.Int(4), m.Int(5), m.Int(6), m.Flag(7));
    }

    public static void Write(this WireWriter wire, int field, Opening? value)
    {
        if (value is not { } opening)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Number(1, opening.GivesUpAt.Nanoseconds);
        wire.Flag(2, opening.HasPrint);
        wire.Flag(3, opening.HasQuote);
        wire.Optional(4, opening.WaitEndsAt?.Nanoseconds);
        wire.Write(5, opening.Nbbo);
        wire.End(start);
    }

    public static Opening Opening(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Opening(m.Time(1), m.Flag(2), m.Flag(3), m.OptionalTime(4), m.Has(5) ? m.Quote(5) : null);
    }

    public static void Write(this WireWriter wire, int field, BandReference? value)
    {
        if (value is not { } bandReference)
        {
            return;
        }

        var start = wire.Begin(field);
        wire.Number(1, bandReference.Sum);
        wire.Number(2, bandReference.Count);
        wire.Number(3, bandReference.Since.Nanoseconds);
        wire.Flag(4, bandReference.Doubled);
        wire.End(start);
    }

    public static BandReference BandReference(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new BandReference(m.Number(1), m.Int(2), m.Time(3), m.Flag(4));
    }

    public static void Write(this WireWriter wire, int field, Reviewable reviewable)
    {
        var start = wire.Begin(field);
        wire.Number(1, reviewable.TradeId);
        wire.Number(2, reviewable.Price.Units);
        wire.Number(3, reviewable.Qty);
        wire.Write(4, reviewable.Buyer);
        wire.Write(5, reviewable.Seller);
        wire.Number(6, reviewable.Until.Nanoseconds);
        wire.End(start);
    }

    public static Reviewable Reviewable(this in WireMessage outer, int field)
    {
        var m = outer.Message(field);
        return new Reviewable(m.Number(1), m.Price(2), m.Int(3), m.Key(4), m.Key(5), m.Time(6));
    }
}
