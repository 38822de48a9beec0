using System.Reflection;

namespace Uncross.Market;

/// <summary>
/// One property of <see cref="RuleSettings"/>, so that files, the journal and the checks share one list.
/// </summary>
internal sealed class Setting
{
    private const int LastOfFirstRelease = 59;

    private readonly PropertyInfo _property;

    private Setting(PropertyInfo property) => _property = property;

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. typeof(RuleSettings).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => new Setting(property))
            .OrderBy(setting => setting.Number),
    ];

    /// <summary>
    /// What a journal means when it lacks a setting that came after the first release: the rule as it was before. These
    /// values are part of the stored format, so they never change.
    /// </summary>
    public static RuleSettings WhenAbsent { get; } = new()
    {
        ShortSaleTest = false,
        ShortSaleTestFall = Percent.Of(10),
        SuspendIsFinal = false,
        PublishHaltReason = false,
        PublishAggressor = false,
        BandTier2Doubles = true,
        MarketCloseEarlierSessions = SessionTimes.None,
        MarketCloseNasdaqSessions = SessionTimes.None,
        RoundLot100UpTo = Price.Highest,
        RoundLot40UpTo = Price.Highest,
        RoundLot10UpTo = Price.Highest,
        ReviewInsideBands = true,
        FinalUpdatesFor = TimeSpan.Zero,
        FinalUpdateEvery = TimeSpan.FromSeconds(1),
        OfferPartialPostOnly = true,
    };

    public bool IsInFirstRelease => Number <= LastOfFirstRelease;

    public int Number => _property.GetCustomAttribute<SettingAttribute>()!.Number;

    /// <summary>The name in a rules file.</summary>
    public string Name => NameOf(_property.Name);

    /// <summary>
    /// One of <see cref="TimeOfDay"/>, <see cref="TimeSpan"/>, <see cref="Price"/>, <see cref="Percent"/>,
    /// <see cref="int"/>, <see cref="bool"/> and <see cref="SessionTimes"/>.
    /// </summary>
    public Type Type => _property.PropertyType;

    public static string NameOf(string property) => char.ToLowerInvariant(property[0]) + property[1..];

    /// <summary>A copy of <paramref name="basis"/>, with the given values in their place.</summary>
    public static RuleSettings Build(RuleSettings basis, IEnumerable<(Setting Setting, object Value)> values)
    {
        var settings = basis with { };
        foreach (var (setting, value) in values)
        {
            setting._property.SetValue(settings, value);
        }

        return settings;
    }

    public object ValueIn(RuleSettings settings) => _property.GetValue(settings)!;

    public bool Differs(RuleSettings one, RuleSettings other) => !ValueIn(one).Equals(ValueIn(other));
}
