using System.Text;

namespace Uncross.Formats;

/// <summary>Reads and writes the <c>day</c> command, whose defaults come from the calendar and the rules.</summary>
internal static class DayFields
{
    public static StartDay Read(RowValues row)
    {
        var date = row.Date(Field.Date);
        var kind = row.OptionalKeyword<DayKind>(Field.Hours) ?? row.Rules.Calendar.KindOf(date);
        var settings = row.Rules.Settings;
        if (row.Has(Field.Rules))
        {
            settings = RulesFile.ReadInline(row.Utf8(Field.Rules), settings);
        }

        return new StartDay(date, kind, settings);
    }

    /// <summary>Writes all that differs from the standard day, so that the line plays without a rules file.</summary>
    public static void Write(StartDay day, JsonLines line)
    {
        line.Date(Field.Date, day.Date);
        if (day.Kind != TradingCalendar.Standard.KindOf(day.Date))
        {
            line.Keyword(Field.Hours, day.Kind);
        }

        if (day.Settings != RuleSettings.Default)
        {
            line.Literal(Field.Rules, Encoding.UTF8.GetBytes(ChangedSettings(day.Settings)));
        }
    }

    private static string ChangedSettings(RuleSettings settings)
    {
        var changed = Setting.All
            .Where(setting => setting.Differs(settings, RuleSettings.Default))
            .Select(setting => $"\"{setting.Name}\":{SettingText.ToJson(setting.ValueIn(settings))}");
        return "{" + string.Join(',', changed) + "}";
    }
}
