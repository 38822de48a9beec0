namespace Uncross.Market;

/// <summary>Finds settings on which no day could run.</summary>
internal static class SettingChecks
{
    private const int MaxSessions = 16;

    /// <summary>Midnight, or no time at all, turns these off.</summary>
    private static readonly string[] MayBeZero =
    [
        Setting.NameOf(nameof(RuleSettings.BandsDoubledUntil)),
        Setting.NameOf(nameof(RuleSettings.FinalUpdatesFor)),
    ];

    private static readonly (string Earlier, string Later)[] InOrder =
    [
        (nameof(RuleSettings.OrdersFrom), nameof(RuleSettings.PreMarketFrom)),
        (nameof(RuleSettings.PreMarketFrom), nameof(RuleSettings.Open)),
        (nameof(RuleSettings.OrdersFrom), nameof(RuleSettings.OpenCutOff)),
        (nameof(RuleSettings.OpenCutOff), nameof(RuleSettings.Open)),
        (nameof(RuleSettings.OpenUpdatesFrom), nameof(RuleSettings.Open)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.OpeningProcessUntil)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.FirstReferenceBy)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.BandsDoubledUntil)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.CloseUpdatesFrom)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.CloseCutOff)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.VolatilityCloseFrom)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.MarketCloseCutOff)),
        (nameof(RuleSettings.BandsDoubledUntil), nameof(RuleSettings.BandsDoubledFrom)),
        (nameof(RuleSettings.OpeningProcessUntil), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.BandsDoubledFrom), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.CloseUpdatesFrom), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.CloseCutOff), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.BreakersUntil), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.VolatilityCloseFrom), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.MarketCloseCutOff), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.Close), nameof(RuleSettings.EndOfDay)),
        (nameof(RuleSettings.LowPriceUpTo), nameof(RuleSettings.MiddlePriceUpTo)),
        (nameof(RuleSettings.BandLowPriceFrom), nameof(RuleSettings.BandTiersAbove)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.MarketCloseEarlierSessions)),
        (nameof(RuleSettings.MarketCloseEarlierSessions), nameof(RuleSettings.MarketCloseCutOff)),
        (nameof(RuleSettings.Open), nameof(RuleSettings.MarketCloseNasdaqSessions)),
        (nameof(RuleSettings.MarketCloseNasdaqSessions), nameof(RuleSettings.Close)),
        (nameof(RuleSettings.RoundLot100UpTo), nameof(RuleSettings.RoundLot40UpTo)),
        (nameof(RuleSettings.RoundLot40UpTo), nameof(RuleSettings.RoundLot10UpTo)),
    ];

    public static (string Setting, string Cause)? FirstProblem(RuleSettings settings)
    {
        var values = Setting.All.ToDictionary(setting => setting.Name, setting => setting.ValueIn(settings));
        foreach (var (name, value) in values)
        {
            if (!IsOff(name, value) && RangeProblem(value) is { } cause)
            {
                return (name, cause);
            }
        }

        foreach (var pair in InOrder)
        {
            var earlier = Setting.NameOf(pair.Earlier);
            var later = Setting.NameOf(pair.Later);
            var isPast = Magnitudes(values[earlier]).Max() > Magnitudes(values[later]).Min();
            if (isPast && !IsOff(later, values[later]))
            {
                return (earlier, $"{values[earlier]} is past {later}, which is {values[later]}");
            }
        }

        var earliestMoved = settings.EarlyCloseMovesFrom - settings.EarlyCloseBy;
        if (settings.Close >= settings.EarlyCloseMovesFrom && earliestMoved < settings.OpeningProcessUntil)
        {
            var name = Setting.NameOf(nameof(RuleSettings.EarlyCloseBy));
            return (name, "it would move the afternoon to before the opening is over");
        }

        return null;
    }

    private static bool IsOff(string name, object value) =>
        MayBeZero.Contains(name) && value is TimeOfDay { Nanoseconds: 0 } or TimeSpan { Ticks: 0 };

    /// <summary>
    /// They are nullable, so that an empty list has no highest or lowest and is in order with anything.
    /// </summary>
    private static IEnumerable<long?> Magnitudes(object value) => value switch
    {
        Price price => [price.Units],
        SessionTimes sessions => sessions.Select(session => (long?)session.Nanoseconds),
        _ => [((TimeOfDay)value).Nanoseconds],
    };

    private static string? RangeProblem(object value) => value switch
    {
        TimeOfDay time when time < TimeOfDay.Midnight || time > TimeOfDay.LastInstant =>
            "a time of day is from 00:00:00 to 23:59:59",
        TimeSpan span when span < TimeSpan.FromMilliseconds(1) || span > TimeSpan.FromHours(12) =>
            "a duration is from 1 millisecond to 12 hours",
        Percent { BasisPoints: <= 0 or > Percent.Whole } => "a percentage is above 0 and at most 100",
        Price { IsInRange: false } => Limits.PriceRule,
        int and (< 1 or > Limits.MaxOrderQty) => $"a quantity is 1 to {Limits.MaxOrderQty}",
        SessionTimes { Count: > MaxSessions } => $"a list has at most {MaxSessions} sessions",
        _ => null,
    };
}
