using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The published events of <c>journal.proto</c>.</summary>
internal static class PublishedEvents
{
    /// <summary>Begins the event's message and writes its fields. The switch costs nothing: each struct gets code of its own.</summary>
    public static int Write<TEvent>(WireWriter wire, in TEvent happened)
        where TEvent : struct, IEvent
    {
        int start;
        switch (happened)
        {
            case Accepted e:
                start = wire.Begin(4);
                wire.Write(1, e.Order);
                wire.Number(2, e.Number);
                wire.Write(3, e.Terms);
                return start;
            case Cancelled e:
                start = wire.Begin(5);
                wire.Write(1, e.Order);
                wire.Number(2, e.Qty);
                wire.Number(3, e.Open);
                wire.Number(4, (long)e.Reason);
                return start;
            case Replaced e:
                start = wire.Begin(6);
                wire.Write(1, e.Order);
                wire.Text(2, e.NewId);
                wire.Write(3, e.Terms);
                wire.Number(4, e.Open);
                wire.Flag(5, e.KeptPriority);
                wire.Number(6, e.Number);
                return start;
            case Trade e:
                start = wire.Begin(7);
                wire.WriteFields(e);
                return start;
            case Rejected e:
                start = wire.Begin(8);
                wire.Number(1, (long)e.Request);
                wire.Write(2, e.Order);
                wire.Number(3, (long)e.Reason);
                wire.Text(4, e.Text);
                return start;
            case Elected e:
                start = wire.Begin(9);
                wire.Write(1, e.Order);
                return start;
            case Matched e:
                start = wire.Begin(10);
                wire.Write(1, e.Order);
                wire.Number(2, e.Qty);
                return start;
            case Corrected e:
                start = wire.Begin(11);
                wire.Number(1, e.TradeId);
                wire.Number(2, e.Price.Units);
                wire.Number(3, e.Qty);
                wire.Write(4, e.Buyer);
                wire.Write(5, e.Seller);
                return start;
            case Busted e:
                start = wire.Begin(12);
                wire.Number(1, e.TradeId);
                wire.Number(2, e.Price.Units);
                wire.Number(3, e.Qty);
                wire.Write(4, e.Buyer);
                wire.Write(5, e.Seller);
                return start;
            case AuctionHeld e:
                start = wire.Begin(13);
                wire.Number(1, (long)e.Kind);
                wire.Number(2, e.Qty);
                wire.Optional(3, e.Price?.Units);
                return start;
            case AuctionUpdate e:
                start = wire.Begin(14);
                wire.Number(1, (long)e.Kind);
                wire.Number(2, e.ReferencePrice.Units);
                wire.Optional(3, e.IndicativePrice?.Units);
                wire.Optional(4, e.AuctionOnlyPrice?.Units);
                wire.Number(5, e.BuyQty);
                wire.Number(6, e.SellQty);
                return start;
            case OfficialPrice e:
                start = wire.Begin(15);
                wire.Number(1, (long)e.Kind);
                wire.Number(2, e.Price.Units);
                return start;
            case MarketCloseSize e:
                start = wire.Begin(16);
                wire.Number(1, e.Qty);
                return start;
            case Listed e:
                start = wire.Begin(17);
                wire.Write(1, e.Listing);
                return start;
            case PhaseChanged e:
                start = wire.Begin(18);
                wire.Number(1, (long)e.Phase);
                wire.Optional(2, (long?)e.Auction);
                wire.Optional(3, e.Until?.Nanoseconds);
                return start;
            case BandsSet e:
                start = wire.Begin(19);
                wire.Write(1, e.Bands);
                return start;
            case LimitStateChanged e:
                start = wire.Begin(20);
                wire.Number(1, (long)e.State);
                return start;
            case CollarsSet e:
                start = wire.Begin(21);
                wire.Number(1, e.Reference.Units);
                wire.Write(2, e.Collars);
                wire.Number(3, e.Extension);
                return start;
            case Notice e:
                start = wire.Begin(22);
                wire.Text(1, e.Text);
                return start;
            default:
                throw new NotSupportedException($"The journal has no schema for {typeof(TEvent).Name}.");
        }
    }

    /// <summary>Whether the number is that of <see cref="Accepted"/>, <see cref="Cancelled"/> or <see cref="Replaced"/>.</summary>
    public static bool IsRoutine(int kind) => kind is 4 or 5 or 6;

    public static bool Read(int kind, in WireMessage m, in Stamp stamp, IEventSink sink) => kind switch
    {
        4 => sink.Take(stamp, new Accepted(m.Key(1), m.Number(2), m.Terms(3))),
        5 => sink.Take(stamp, new Cancelled(m.Key(1), m.Int(2), m.Int(3), m.Enum<CancelReason>(4))),
        6 => sink.Take(stamp, new Replaced(m.Key(1), m.Text(2), m.Terms(3), m.Int(4), m.Flag(5), m.Number(6))),
        7 => sink.Take(stamp, m.AsTrade()),
        8 => sink.Take(stamp, new Rejected(m.Enum<CommandType>(1), m.Has(2) ? m.Key(2) : null, m.Enum<RejectReason>(3), m.Text(4))),
        9 => sink.Take(stamp, new Elected(m.Key(1))),
        10 => sink.Take(stamp, new Matched(m.Key(1), m.Int(2))),
        11 => sink.Take(stamp, new Corrected(m.Number(1), m.Price(2), m.Int(3), m.Key(4), m.Key(5))),
        12 => sink.Take(stamp, new Busted(m.Number(1), m.Price(2), m.Int(3), m.Key(4), m.Key(5))),
        13 => sink.Take(stamp, new AuctionHeld(m.Enum<TradeKind>(1), m.Number(2), m.OptionalPrice(3))),
        14 => sink.Take(stamp, new AuctionUpdate(
            m.Enum<TradeKind>(1), m.Price(2), m.OptionalPrice(3), m.OptionalPrice(4), m.Number(5), m.Number(6))),
        15 => sink.Take(stamp, new OfficialPrice(m.Enum<OfficialKind>(1), m.Price(2))),
        16 => sink.Take(stamp, new MarketCloseSize(m.Number(1))),
        17 => sink.Take(stamp, new Listed(m.Listing(1))),
        18 => sink.Take(stamp, new PhaseChanged(m.Enum<Phase>(1), m.OptionalEnum<TradeKind>(2), m.OptionalTime(3))),
        19 => sink.Take(stamp, new BandsSet(m.PriceRange(1))),
        20 => sink.Take(stamp, new LimitStateChanged(m.Enum<LimitState>(1))),
        21 => sink.Take(stamp, new CollarsSet(m.Price(1), m.PriceRange(2), m.Int(3))),
        22 => sink.Take(stamp, new Notice(m.Text(1))),
        _ => false,
    };
}
