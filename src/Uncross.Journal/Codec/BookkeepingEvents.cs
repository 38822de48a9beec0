using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The bookkeeping and snapshot events of <c>journal.proto</c>.</summary>
internal static class BookkeepingEvents
{
    /// <summary>The published events have the numbers below this.</summary>
    public const int First = 40;

    /// <summary>Begins the event's message and writes its fields. The switch costs nothing: each struct gets code of its own.</summary>
    public static int Write<TEvent>(WireWriter wire, in TEvent happened)
        where TEvent : struct, IEvent
    {
        int start;
        switch (happened)
        {
            case Rested e:
                start = wire.Begin(40);
                wire.Write(1, e.Order);
                wire.Write(2, e.Pricing);
                wire.Number(3, e.Shown);
                wire.Flag(4, e.KeepsTime);
                return start;
            case Queued e:
                start = wire.Begin(41);
                wire.Write(1, e.Order);
                wire.Number(2, (long)e.Place);
                wire.Optional(3, e.LateAt?.Units);
                wire.Flag(4, e.LosesIso);
                return start;
            case Lifted e:
                start = wire.Begin(42);
                wire.Write(1, e.Order);
                return start;
            case Repriced e:
                start = wire.Begin(43);
                wire.Write(1, e.Order);
                wire.Write(2, e.Pricing);
                return start;
            case Refilled e:
                start = wire.Begin(44);
                wire.Write(1, e.Order);
                wire.Number(2, e.Shown);
                return start;
            case SaleNoted e:
                start = wire.Begin(45);
                wire.Number(1, e.Price.Units);
                wire.Flag(2, e.IsOurs);
                wire.Flag(3, e.InRegularHours);
                wire.Flag(4, e.InMean);
                return start;
            case QuoteNoted e:
                start = wire.Begin(46);
                wire.Text(1, e.Venue);
                wire.Write(2, e.Quote);
                return start;
            case QuotesForgotten:
                return wire.Begin(47);
            case OfficialCloseNoted e:
                start = wire.Begin(48);
                wire.Number(1, e.Price.Units);
                return start;
            case ReviewOpened e:
                start = wire.Begin(49);
                wire.Write(1, e.Trade);
                return start;
            case ReferenceSet e:
                start = wire.Begin(50);
                wire.Write(1, e.Reference);
                return start;
            case MeanRestarted:
                return wire.Begin(51);
            case BandsSupplied e:
                start = wire.Begin(52);
                wire.Write(1, e.Bands);
                return start;
            case BandsLifted:
                return wire.Begin(53);
            case DayStarted e:
                start = wire.Begin(54);
                wire.Number(1, (long)e.Kind);
                wire.Write(2, e.Settings);
                wire.Optional(3, e.PreviousClose?.Units);
                return start;
            case StageReached e:
                start = wire.Begin(55);
                wire.Number(1, (long)e.Stage);
                return start;
            case TimetableChanged e:
                start = wire.Begin(56);
                wire.Write(1, e.Timetable);
                return start;
            case OutageNoted e:
                start = wire.Begin(57);
                wire.Number(1, e.Until.Nanoseconds);
                return start;
            case HaltChanged e:
                start = wire.Begin(58);
                wire.Write(1, e.Halt);
                return start;
            case BreakerNoted e:
                start = wire.Begin(59);
                wire.Number(1, e.Level);
                return start;
            case OpeningChanged e:
                start = wire.Begin(60);
                wire.Write(1, e.Opening);
                return start;
            case VenueDesignated e:
                start = wire.Begin(61);
                wire.Text(1, e.Venue);
                return start;
            case UnderlyingNoted e:
                start = wire.Begin(62);
                wire.Write(1, e.Condition);
                return start;
            case ConditionChanged e:
                start = wire.Begin(63);
                wire.Write(1, e.Condition);
                return start;
            case OrderRestored e:
                start = wire.Begin(64);
                wire.Write(1, e.Order);
                wire.Number(2, e.Number);
                wire.Write(3, e.Terms);
                wire.Number(4, (long)e.Place);
                wire.Number(5, e.Open);
                wire.Number(6, e.Filled);
                wire.Number(7, e.Shown);
                wire.Write(8, e.Pricing);
                wire.Number(9, e.Time);
                wire.Number(10, e.ShownTime);
                wire.Flag(11, e.IsStop);
                wire.Flag(12, e.IsIso);
                return start;
            case TradeRestored e:
                start = wire.Begin(65);
                wire.Write(1, e.Trade);
                return start;
            case CountsRestored e:
                start = wire.Begin(66);
                wire.Number(1, e.LastOrderNumber);
                wire.Number(2, e.LastOrderTime);
                wire.Number(3, e.LastTradeId);
                wire.Number(4, e.Volume);
                return start;
            default:
                throw new NotSupportedException($"The journal has no schema for {typeof(TEvent).Name}.");
        }
    }

    public static bool Read(int kind, in WireMessage m, in Stamp stamp, IEventSink sink) => kind switch
    {
        40 => sink.Take(stamp, new Rested(m.Key(1), m.Pricing(2), m.Int(3), m.Flag(4))),
        41 => sink.Take(stamp, new Queued(m.Key(1), m.Enum<OrderPlace>(2), m.OptionalPrice(3), m.Flag(4))),
        42 => sink.Take(stamp, new Lifted(m.Key(1))),
        43 => sink.Take(stamp, new Repriced(m.Key(1), m.Pricing(2))),
        44 => sink.Take(stamp, new Refilled(m.Key(1), m.Int(2))),
        45 => sink.Take(stamp, new SaleNoted(m.Price(1), m.Flag(2), m.Flag(3), m.Flag(4))),
        46 => sink.Take(stamp, new QuoteNoted(m.Text(1), m.Quote(2))),
        47 => sink.Take(stamp, new QuotesForgotten()),
        48 => sink.Take(stamp, new OfficialCloseNoted(m.Price(1))),
        49 => sink.Take(stamp, new ReviewOpened(m.Reviewable(1))),
        50 => sink.Take(stamp, new ReferenceSet(m.Has(1) ? m.BandReference(1) : null)),
        51 => sink.Take(stamp, new MeanRestarted()),
        52 => sink.Take(stamp, new BandsSupplied(m.Has(1) ? m.PriceRange(1) : null)),
        53 => sink.Take(stamp, new BandsLifted()),
        54 => sink.Take(stamp, new DayStarted(m.Enum<DayKind>(1), m.Settings(2), m.OptionalPrice(3))),
        55 => sink.Take(stamp, new StageReached(m.Enum<Stage>(1))),
        56 => sink.Take(stamp, new TimetableChanged(m.Timetable(1))),
        57 => sink.Take(stamp, new OutageNoted(m.Time(1))),
        58 => sink.Take(stamp, new HaltChanged(m.Has(1) ? m.Halt(1) : null)),
        59 => sink.Take(stamp, new BreakerNoted(m.Int(1))),
        60 => sink.Take(stamp, new OpeningChanged(m.Has(1) ? m.Opening(1) : null)),
        61 => sink.Take(stamp, new VenueDesignated(m.Text(1))),
        62 => sink.Take(stamp, new UnderlyingNoted(m.Condition(1))),
        63 => sink.Take(stamp, new ConditionChanged(m.Condition(1))),
        64 => sink.Take(stamp, new OrderRestored(
            m.Key(1), m.Number(2), m.Terms(3), m.Enum<OrderPlace>(4), m.Int(5), m.Int(6), m.Int(7), m.Pricing(8),
            m.Number(9), m.Number(10), m.Flag(11), m.Flag(12))),
        65 => sink.Take(stamp, new TradeRestored(m.Trade(1))),
        66 => sink.Take(stamp, new CountsRestored(m.Number(1), m.Number(2), m.Number(3), m.Number(4))),
        _ => false,
    };
}
