namespace Uncross.Market;

/// <summary>
/// Holds every time, percentage and threshold of the rules. The defaults are those of the filings, 2013 to 2017. Times
/// are those of a full day, and an early close moves them.
/// </summary>
public sealed record RuleSettings
{
    public static RuleSettings Default { get; } = new();

    /// <summary>The defaults of the 2026 edition. See "The 2026 edition" in docs/rules.md.</summary>
    public static RuleSettings Edition2026 { get; } = new()
    {
        OrdersFrom = TimeOfDay.At(2, 30),
        PreMarketFrom = TimeOfDay.At(4, 0),
        BandsDoubledUntil = TimeOfDay.Midnight,
        BandTier2Doubles = false,
        MarketCloseEarlierSessions = new([TimeOfDay.At(15, 15), TimeOfDay.At(15, 30)]),
        MarketCloseCutOff = TimeOfDay.At(15, 49),
        MarketCloseNasdaqSessions = new([TimeOfDay.At(15, 54)]),
        RoundLot100UpTo = Price.Of(250),
        RoundLot40UpTo = Price.Of(1_000),
        RoundLot10UpTo = Price.Of(10_000),
        ReviewInsideBands = false,
        CloseCutOff = TimeOfDay.At(15, 59),
        FinalUpdatesFor = TimeSpan.FromMinutes(1),
        OfferPartialPostOnly = false,
    };

    // The day.
    [Setting(1)] public TimeOfDay OrdersFrom { get; init; } = TimeOfDay.At(6, 0);
    [Setting(2)] public TimeOfDay PreMarketFrom { get; init; } = TimeOfDay.At(8, 0);
    [Setting(3)] public TimeOfDay Open { get; init; } = TimeOfDay.At(9, 30);
    [Setting(4)] public TimeOfDay Close { get; init; } = TimeOfDay.At(16, 0);
    [Setting(5)] public TimeOfDay EndOfDay { get; init; } = TimeOfDay.At(20, 0);
    [Setting(6)] public TimeOfDay EarlyCloseMovesFrom { get; init; } = TimeOfDay.At(15, 0);
    [Setting(7)] public TimeSpan EarlyCloseBy { get; init; } = TimeSpan.FromHours(3);

    // Market orders.
    [Setting(8)] public Price MarketCollarAmount { get; init; } = Price.Of(0.50m);
    [Setting(9)] public Percent MarketCollarPercent { get; init; } = Percent.Of(5);

    // The opening and closing auctions. A Low setting applies to a price up to LowPriceUpTo, and a Middle one up to
    // MiddlePriceUpTo.
    [Setting(10)] public TimeOfDay OpenCutOff { get; init; } = TimeOfDay.At(9, 28);
    [Setting(11)] public TimeOfDay CloseCutOff { get; init; } = TimeOfDay.At(15, 55);
    [Setting(12)] public TimeOfDay OpenUpdatesFrom { get; init; } = TimeOfDay.At(8, 0);
    [Setting(13)] public TimeOfDay CloseUpdatesFrom { get; init; } = TimeOfDay.At(15, 0);
    [Setting(14)] public TimeSpan UpdateEvery { get; init; } = TimeSpan.FromSeconds(5);
    [Setting(15)] public TimeSpan OwnLastSaleWithin { get; init; } = TimeSpan.FromSeconds(1);
    [Setting(16)] public Price LowPriceUpTo { get; init; } = Price.Of(25);
    [Setting(17)] public Price MiddlePriceUpTo { get; init; } = Price.Of(50);
    [Setting(18)] public Percent ValidNbboLow { get; init; } = Percent.Of(5);
    [Setting(19)] public Percent ValidNbboMiddle { get; init; } = Percent.Of(2.5m);
    [Setting(20)] public Percent ValidNbboHigh { get; init; } = Percent.Of(1.5m);
    [Setting(21)] public Percent CollarRangeLow { get; init; } = Percent.Of(10);
    [Setting(22)] public Percent CollarRangeMiddle { get; init; } = Percent.Of(5);
    [Setting(23)] public Percent CollarRangeHigh { get; init; } = Percent.Of(3);

    // Limit Up-Limit Down.
    [Setting(24)] public Price BandTiersAbove { get; init; } = Price.Of(3);
    [Setting(25)] public Percent BandTier1 { get; init; } = Percent.Of(5);
    [Setting(26)] public Percent BandTier2 { get; init; } = Percent.Of(10);
    [Setting(27)] public Price BandLowPriceFrom { get; init; } = Price.Of(0.75m);
    [Setting(28)] public Percent BandLowPrice { get; init; } = Percent.Of(20);
    [Setting(29)] public Price BandPennyAmount { get; init; } = Price.Of(0.15m);
    [Setting(30)] public Percent BandPennyPercent { get; init; } = Percent.Of(75);
    [Setting(31)] public TimeOfDay BandsDoubledUntil { get; init; } = TimeOfDay.At(9, 45);
    [Setting(32)] public TimeOfDay BandsDoubledFrom { get; init; } = TimeOfDay.At(15, 35);
    [Setting(33)] public TimeOfDay FirstReferenceBy { get; init; } = TimeOfDay.At(9, 35);
    [Setting(34)] public TimeSpan ReferenceMeanOver { get; init; } = TimeSpan.FromMinutes(5);
    [Setting(35)] public Percent ReferenceMove { get; init; } = Percent.Of(1);
    [Setting(36)] public TimeSpan ReferenceStands { get; init; } = TimeSpan.FromSeconds(30);
    [Setting(37)] public TimeSpan LimitStateLasts { get; init; } = TimeSpan.FromSeconds(15);

    // Halts.
    [Setting(38)] public TimeSpan HaltQuoteOnly { get; init; } = TimeSpan.FromMinutes(5);
    [Setting(39)] public TimeSpan IpoQuoteOnly { get; init; } = TimeSpan.FromMinutes(15);
    [Setting(40)] public TimeSpan BreakerQuoteOnly { get; init; } = TimeSpan.FromMinutes(15);
    [Setting(41)] public TimeSpan Extension { get; init; } = TimeSpan.FromMinutes(5);
    [Setting(42)] public Percent CollarStepPercent { get; init; } = Percent.Of(5);
    [Setting(43)] public Price CollarStepAmount { get; init; } = Price.Of(0.15m);
    [Setting(44)] public Price CollarStepAmountUpTo { get; init; } = Price.Of(3);
    [Setting(45)] public Percent PriceMovePercent { get; init; } = Percent.Of(10);
    [Setting(46)] public Price PriceMoveAmount { get; init; } = Price.Of(0.50m);
    [Setting(47)] public TimeSpan PriceMoveOver { get; init; } = TimeSpan.FromSeconds(15);
    [Setting(48)] public TimeOfDay BreakersUntil { get; init; } = TimeOfDay.At(15, 25);
    [Setting(49)] public TimeOfDay VolatilityCloseFrom { get; init; } = TimeOfDay.At(15, 50);

    // Review.
    [Setting(50)] public TimeSpan ReviewWithin { get; init; } = TimeSpan.FromMinutes(30);
    [Setting(51)] public Percent ReviewLow { get; init; } = Percent.Of(10);
    [Setting(52)] public Percent ReviewMiddle { get; init; } = Percent.Of(5);
    [Setting(53)] public Percent ReviewHigh { get; init; } = Percent.Of(3);

    // The opening process.
    [Setting(54)] public TimeSpan PrintWait { get; init; } = TimeSpan.FromSeconds(1);
    [Setting(55)] public TimeOfDay OpeningProcessUntil { get; init; } = TimeOfDay.At(9, 45);
    [Setting(56)] public TimeSpan ReopeningWait { get; init; } = TimeSpan.FromMinutes(5);

    // Cboe Market Close.
    [Setting(57)] public TimeOfDay MarketCloseCutOff { get; init; } = TimeOfDay.At(15, 35);
    [Setting(58)] public TimeSpan OutageGrace { get; init; } = TimeSpan.FromMinutes(5);

    // Options.
    [Setting(59)] public int MinCrossQty { get; init; } = 1000;

    // The settings from here on came after the first release. Each needs a value in Setting.WhenAbsent.
    [Setting(60)] public bool ShortSaleTest { get; init; } = true;
    [Setting(61)] public Percent ShortSaleTestFall { get; init; } = Percent.Of(10);
    [Setting(62)] public bool SuspendIsFinal { get; init; } = true;
    [Setting(63)] public bool PublishHaltReason { get; init; } = true;
    [Setting(64)] public bool PublishAggressor { get; init; } = true;
    [Setting(65)] public bool BandTier2Doubles { get; init; } = true;
    [Setting(66)] public SessionTimes MarketCloseEarlierSessions { get; init; } = SessionTimes.None;
    [Setting(67)] public SessionTimes MarketCloseNasdaqSessions { get; init; } = SessionTimes.None;
    [Setting(68)] public Price RoundLot100UpTo { get; init; } = Price.Highest;
    [Setting(69)] public Price RoundLot40UpTo { get; init; } = Price.Highest;
    [Setting(70)] public Price RoundLot10UpTo { get; init; } = Price.Highest;
    [Setting(71)] public bool ReviewInsideBands { get; init; } = true;
    [Setting(72)] public TimeSpan FinalUpdatesFor { get; init; } = TimeSpan.Zero;
    [Setting(73)] public TimeSpan FinalUpdateEvery { get; init; } = TimeSpan.FromSeconds(1);
    [Setting(74)] public bool OfferPartialPostOnly { get; init; } = true;

    /// <summary>The times at which Market Close matches in that listing. Only one listed elsewhere has any.</summary>
    public SessionTimes MarketCloseSessions(Listing listing, DayKind day)
    {
        ArgumentNullException.ThrowIfNull(listing);
        if (listing.Venue is null || listing.Kind == SecurityKind.Option)
        {
            return SessionTimes.None;
        }

        var extra = listing.Venue == "NASDAQ" ? MarketCloseNasdaqSessions : SessionTimes.None;
        var sessions = MarketCloseEarlierSessions.Append(MarketCloseCutOff).Concat(extra);
        return new SessionTimes(sessions.Select(session => Timetable.On(day, this, session)));
    }

    /// <summary>The setting at fault and why, or null if a day can run on these.</summary>
    public (string Setting, string Cause)? Problem() => SettingChecks.FirstProblem(this);
}
