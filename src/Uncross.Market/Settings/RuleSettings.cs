namespace Uncross.Market;

/// <summary>
/// Holds every time, percentage and threshold of the rules. The defaults are those of the filings, 2013 to 2017. Times
/// are those of a full day, and an early close moves them.
/// </summary>
public sealed record RuleSettings
{
    public static RuleSettings Default { get; } = new();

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

    /// <summary>The setting at fault and why, or null if a day can run on these.</summary>
    public (string Setting, string Cause)? Problem() => SettingChecks.FirstProblem(this);
}
