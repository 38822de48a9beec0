namespace Uncross.Formats;

/// <summary>
/// Reads a file's commands as the first release did, to go on with a journal which that release began.
/// </summary>
internal static class FirstRelease
{
    public static Command Reading(Symbol? symbol, Command command) => command switch
    {
        StartDay day => day with { Settings = WithoutLaterDefaults(day.Settings) },
        ListSymbol { Listing: var listing } when listing.Expiry == OccSymbol.ExpiryOf(symbol!.Value) =>
            new ListSymbol(listing with { Expiry = null }),
        _ => command,
    };

    private static RuleSettings WithoutLaterDefaults(RuleSettings settings)
    {
        var changed = Setting.All.Where(setting => setting.Differs(RuleSettings.Default, Setting.WhenAbsent));
        return Setting.Build(settings, changed.Select(setting => (setting, setting.ValueIn(Setting.WhenAbsent))));
    }
}
