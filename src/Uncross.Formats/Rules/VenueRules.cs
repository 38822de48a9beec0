namespace Uncross.Formats;

/// <summary>What a <c>--rules</c> file sets: the figures in the market's rules, and the calendar.</summary>
public sealed record VenueRules(RuleSettings Settings, TradingCalendar Calendar)
{
    public static VenueRules Default { get; } = new(RuleSettings.Default, TradingCalendar.Standard);

    /// <summary>The folded names in the file, since it may also set a value that is the default.</summary>
    internal IReadOnlyList<string> Named { get; init; } = [];

    public StartDay Start(DateOnly date) => new(date, Calendar.KindOf(date), Settings);
}
