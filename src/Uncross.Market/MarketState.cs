namespace Uncross.Market;

/// <summary>All that a symbol remembers. Rules read it; only events change it.</summary>
internal sealed class MarketState
{
    public MarketState() => Orders = new LiveOrders(Places);

    public Stamp Stamp { get; private set; }

    /// <summary>The time of the latest event.</summary>
    public TimeOfDay Now => Stamp.Time;

    /// <summary>Grows with each event, so that a rule can tell that nothing has happened since it last looked.</summary>
    public long Version { get; private set; }

    public Listing? Listing { get; private set; }

    public Ticks Ticks { get; private set; } = Ticks.Equity;

    public int RoundLot { get; private set; }

    public bool IsOption { get; private set; }

    public bool IsOurListing { get; private set; }

    public bool IsListedElsewhere { get; private set; }

    public OrderPlaces Places { get; } = new();

    public LiveOrders Orders { get; }

    public AwayQuotes Away { get; } = new();

    public long LastTradeId { get; set; }

    public PhaseChanged Announced { get; set; }

    public Halt? Halt { get; set; }

    public Opening? Opening { get; set; }

    /// <summary>Our own condition, as last told to the option series.</summary>
    public Condition Condition { get; set; }

    /// <summary>For an option series, its underlying's condition.</summary>
    public Condition Underlying { get; set; }

    public PriceRange? Bands { get => Away.Bands; set => Away.Bands = value; }

    public LimitState LimitState { get; private set; }

    public TimeOfDay LimitStateSince { get; private set; }

    // The rest lasts for one day.
    public DayKind DayKind { get; private set; } = DayKind.Closed;

    public RuleSettings Settings { get; private set; } = RuleSettings.Default;

    public Timetable Timetable { get; set; } = Timetable.For(DayKind.Closed, RuleSettings.Default);

    public Stage Stage { get; set; } = Stage.Ended;

    public TimeOfDay DownUntil { get; set; }

    public Tape Tape { get; private set; } = new(null);

    public RecentUpdates Updates { get; private set; } = new();

    public SaleMean Mean { get; private set; } = new();

    public BandReference? BandReference { get; set; }

    public bool BandsAreSupplied { get; set; }

    public PriceRange? SuppliedBands { get; set; }

    public SortedSet<int> BreakersUsed { get; } = [];

    public ReviewableTrades Reviews { get; private set; } = new();

    public MarketCloseState MarketClose { get; private set; } = new();

    public bool HasStarted => Stamp.Date != default;

    public bool IsHalted => Halt is not null || Underlying.Halted;

    public bool IsRegularTrading => Stage == Stage.Regular && !IsHalted;

    /// <summary>Whether the session allows trading, a halt aside.</summary>
    public bool IsInTradingHours => Stage == Stage.Regular || (!IsOption && Stage is Stage.PreMarket or Stage.AfterHours);

    public bool IsTrading => IsInTradingHours && !IsHalted;

    /// <summary>Rule 1.5. There is none in a halt, and while a symbol reopens it is the away quote alone.</summary>
    public Quote Nbbo => IsHalted
        ? Away.Best
        : new Quote(Places.Buys.BestQuote(Away.Best.Bid, RoundLot, Ticks), Places.Sells.BestQuote(Away.Best.Ask, RoundLot, Ticks));

    /// <summary>A time of the settings as it falls today (rule 1.3).</summary>
    public TimeOfDay Today(TimeOfDay time) => Timetable.On(DayKind, Settings, time);

    public void Advance(in Stamp stamp)
    {
        Stamp = stamp;
        Version++;
    }

    public void Apply(in Listed listed)
    {
        var listing = Listing = listed.Listing;
        IsOption = listing.Kind == SecurityKind.Option;
        IsOurListing = !IsOption && listing.Venue is null;
        IsListedElsewhere = !IsOption && !IsOurListing;
        Ticks = Ticks.Of(listing);
        RoundLot = listing.RoundLot ?? (IsOption ? 1 : 100);
        Tape = new Tape(listing.PreviousClose ?? listing.IssuePrice);
    }

    public void Apply(in DayStarted day)
    {
        (DayKind, Settings) = (day.Kind, day.Settings);
        Timetable = Timetable.For(day.Kind, day.Settings);
        Stage = day.Kind == DayKind.Closed ? Stage.Ended : Stage.Night;
        DownUntil = TimeOfDay.Midnight;
        (Tape, Updates, Mean, Reviews, MarketClose) = (new(day.PreviousClose), new(), new(), new(), new());
        (BandReference, BandsAreSupplied, SuppliedBands) = (null, false, null);
        BreakersUsed.Clear();
    }

    public void Apply(in Trade trade)
    {
        LastTradeId = trade.TradeId;
        Tape.Volume += trade.Qty;
        if (trade.Kind == TradeKind.Cross)
        {
            return;
        }

        Orders.Fill(trade.Buyer, trade.Qty);
        Orders.Fill(trade.Seller, trade.Qty);
        if (trade.Kind == TradeKind.MarketClose)
        {
            MarketClose.Trades.Add(trade.TradeId, trade);
        }
    }

    public void Apply(in Busted busted)
    {
        Tape.Volume -= busted.Qty;
        Reviews.Close(busted.TradeId);
        MarketClose.Trades.Remove(busted.TradeId);
    }

    public void Apply(in SaleNoted sale)
    {
        Tape.Record(Now, sale);
        if (sale.InMean)
        {
            Mean.Add(new Sale(Now, sale.Price), Settings.ReferenceMeanOver);
        }
    }

    public void Apply(in LimitStateChanged changed) => (LimitState, LimitStateSince) = (changed.State, Now);
}
