namespace Uncross.Market;

/// <summary>
/// This is all that a symbol remembers. Rules read it and only events change it: the build fails on any other change to
/// this class, or to anything that it holds. See <see cref="ChangesStateAttribute"/>.
/// </summary>
internal sealed class MarketState
{
    private readonly SortedSet<int> _breakersUsed = [];

    public MarketState() => Orders = new LiveOrders(Places);

    public Stamp Stamp { get; private set; }

    /// <summary>The time of the latest event.</summary>
    public TimeOfDay Now => Stamp.Time;

    /// <summary>
    /// Grows with each event, so that a rule can tell that nothing has happened since it last looked.
    /// </summary>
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

    /// <summary>The phase that members were last told of.</summary>
    public PhaseChanged Announced { get; set; }

    public Halt? Halt { get; set; }

    public Opening? Opening { get; set; }

    /// <summary>This symbol's own condition, as it was last announced to its option series.</summary>
    public Condition Condition { get; set; }

    /// <summary>For an option series, its underlying's condition.</summary>
    public Condition Underlying { get; set; }

    public PriceRange? Bands { get => Away.Bands; set => Away.Bands = value; }

    public LimitState LimitState { get; private set; }

    public TimeOfDay LimitStateSince { get; private set; }

    public bool IsShortSaleTestOn { get; set; }

    /// <summary>Whether the test goes on through the next trading day.</summary>
    public bool ShortSaleTestLastsNextDay { get; set; }

    // The properties from here on are reset at the start of each day.
    public DayKind DayKind { get; private set; } = DayKind.Closed;

    public RuleSettings Settings { get; private set; } = RuleSettings.Default;

    public Timetable Timetable { get; set; } = Timetable.For(DayKind.Closed, RuleSettings.Default);

    public Stage Stage { get; set; } = Stage.Ended;

    /// <summary>The end of today's latest outage, or midnight if there has been none.</summary>
    public TimeOfDay DownUntil { get; set; }

    public Tape Tape { get; private set; } = new(null);

    public RecentUpdates Updates { get; private set; } = new();

    public SaleMean Mean { get; private set; } = new();

    public BandReference? BandReference { get; set; }

    public bool BandsAreSupplied { get; set; }

    public PriceRange? SuppliedBands { get; set; }

    public IReadOnlySet<int> BreakersUsed => _breakersUsed;

    public ReviewableTrades Reviews { get; private set; } = new();

    public MarketCloseState MarketClose { get; private set; } = new();

    public SessionTimes MarketCloseSessions { get; private set; } = SessionTimes.None;

    public LockOuts LockOuts { get; private set; } = new();

    public bool HasStarted => Stamp.Date != default;

    /// <summary>Whether this is an option series whose last close has passed.</summary>
    public bool HasExpired => Listing?.Expiry is { } expiry
        && (expiry < Stamp.Date || (expiry == Stamp.Date && DayKind != DayKind.Closed && Stage > Stage.Regular));

    public bool IsHalted => Halt is not null || Underlying.Halted;

    public bool IsRegularTrading => Stage == Stage.Regular && !IsHalted;

    /// <summary>Whether the time of day allows trading. The symbol may still be halted.</summary>
    public bool IsInTradingHours =>
        Stage == Stage.Regular || (!IsOption && Stage is Stage.PreMarket or Stage.AfterHours);

    public bool IsTrading => IsInTradingHours && !IsHalted;

    /// <summary>
    /// The national best bid and offer. Our own book does not count in a halt, so this is then empty until a reopening
    /// takes in away quotes.
    /// </summary>
    public Quote Nbbo
    {
        get
        {
            if (IsHalted)
            {
                return Away.Best;
            }

            var bid = Places.Buys.BestQuote(Away.Best.Bid, RoundLot, Ticks);
            var ask = Places.Sells.BestQuote(Away.Best.Ask, RoundLot, Ticks);
            return new Quote(bid, ask);
        }
    }

    /// <summary>Returns a time of the settings as it falls today, which is sooner on an early close.</summary>
    public TimeOfDay Today(TimeOfDay time) => Timetable.On(DayKind, Settings, time);

    [ChangesState]
    public void Advance(in Stamp stamp)
    {
        Stamp = stamp;
        Version++;
    }

    [ChangesState]
    public void Apply(in Listed listed)
    {
        var listing = listed.Listing;
        Listing = listing;
        IsOption = listing.Kind == SecurityKind.Option;
        Places.Buys.IsProRata = IsOption;
        Places.Sells.IsProRata = IsOption;
        IsOurListing = !IsOption && listing.Venue is null;
        IsListedElsewhere = !IsOption && !IsOurListing;
        Ticks = Ticks.Of(listing);
        RoundLot = listing.RoundLot ?? (IsOption ? 1 : RoundLots.Usual);
        MarketCloseSessions = Settings.MarketCloseSessions(listing, DayKind);
        Tape = new Tape(listing.PreviousClose ?? listing.IssuePrice);
    }

    [ChangesState]
    public void Apply(in DayStarted day)
    {
        DayKind = day.Kind;
        Settings = day.Settings;
        Timetable = Timetable.For(day.Kind, day.Settings);
        Stage = day.Kind == DayKind.Closed || Listing?.Expiry < Stamp.Date ? Stage.Ended : Stage.Night;
        DownUntil = TimeOfDay.Midnight;
        Tape = new Tape(day.PreviousClose);
        Updates = new RecentUpdates();
        Mean = new SaleMean();
        Reviews = new ReviewableTrades();
        MarketClose = new MarketCloseState();
        MarketCloseSessions = Listing is null ? SessionTimes.None : Settings.MarketCloseSessions(Listing, DayKind);
        LockOuts = new LockOuts();
        Orders.DropMemberIndex();
        Places.Buys.Search.DropTree();
        Places.Sells.Search.DropTree();
        BandReference = null;
        BandsAreSupplied = false;
        SuppliedBands = null;
        _breakersUsed.Clear();
    }

    [ChangesState]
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
            MarketClose.Add(trade);
        }
    }

    [ChangesState]
    public void Apply(in Busted busted)
    {
        Tape.Volume -= busted.Qty;
        Reviews.Close(busted.TradeId);
        MarketClose.Remove(busted.TradeId);
    }

    [ChangesState]
    public void Apply(in SaleNoted sale)
    {
        Tape.Record(Now, sale);
        if (sale.InMean)
        {
            Mean.Add(new Sale(Now, sale.Price), Settings.ReferenceMeanOver);
        }
    }

    [ChangesState]
    public void Apply(in LimitStateChanged changed)
    {
        LimitState = changed.State;
        LimitStateSince = Now;
    }

    [ChangesState]
    public void Apply(in BreakerNoted breaker) => _breakersUsed.Add(breaker.Level);
}
