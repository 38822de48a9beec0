namespace Uncross.Formats;

/// <summary>
/// Tells the user, once for each setting, where a <c>day</c> line overrides what <c>--rules</c> has set.
/// </summary>
internal sealed class OverriddenRules(VenueRules rules, List<string> notes)
{
    private readonly HashSet<string> _told = [];

    public void Note(StartDay day, long line)
    {
        if (!ReferenceEquals(day.Settings, rules.Settings))
        {
            foreach (var setting in Setting.All.Where(IsSetByFlag))
            {
                var own = SettingText.Write(setting.ValueIn(day.Settings));
                Tell(line, setting.Name, own, SettingText.Write(setting.ValueIn(rules.Settings)));
            }
        }

        var kind = rules.Calendar.KindOf(day.Date);
        if (kind != TradingCalendar.Standard.KindOf(day.Date))
        {
            Tell(line, Field.Hours.Name, Keywords<DayKind>.NameOf(day.Kind), Keywords<DayKind>.NameOf(kind));
        }
    }

    private bool IsSetByFlag(Setting setting) =>
        rules.Named.Contains(Spelling.Fold(setting.Name))
        || setting.Differs(rules.Settings, RuleSettings.Default)
        || (rules.Named.Contains(Editions.Key) && setting.Differs(RuleSettings.Edition2026, RuleSettings.Default));

    private void Tell(long line, string name, string own, string ofFlag)
    {
        if (own != ofFlag && _told.Add(name))
        {
            notes.Add(
                $"Warning: the day on line {line} sets {name} to {own}, which overrides the {ofFlag} of --rules.");
        }
    }
}
