using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>A setting's value as a rules file spells it.</summary>
internal static partial class SettingText
{
    /// <exception cref="FormatException">The message names the cause.</exception>
    public static object Read(Setting setting, string text) => setting.ValueIn(RuleSettings.Default) switch
    {
        TimeOfDay => Times.Read(text),
        TimeSpan => Duration(text.Trim()),
        Price => new Price(Steps(text, 1, "a price in steps of 0.0001")),
        Percent => new Percent(Small(Steps(text.Trim().TrimEnd('%'), 100, "a percentage in steps of 0.01"))),
        _ => Small(Steps(text, Amount.One, "a whole number")),
    };

    public static string Write(object value) => value switch
    {
        TimeSpan span => string.Create(CultureInfo.InvariantCulture, $"{(decimal)span.Ticks / TimeSpan.TicksPerSecond:0.#######}s"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    // Out of range either way, and the settings' own check says what the range is.
    private static int Small(long value) => (int)Math.Clamp(value, int.MinValue, int.MaxValue);

    private static long Steps(string text, long step, string wanted) =>
        new TypedNumbers().Read(Encoding.UTF8.GetBytes(text), isWhole: step == Amount.One) is { Fit: Fit.Exact, Units: var units }
        && units % step == 0
            ? units / step
            : throw new FormatException($"{Spelling.Quote(text)} is not {wanted}");

    private static TimeSpan Duration(string text)
    {
        if (text.Count(c => c == ':') == 2)
        {
            return TimeSpan.FromTicks(Times.Read(text).Nanoseconds / TimeSpan.NanosecondsPerTick);
        }

        if (WithUnit().Match(text) is not { Success: true, Groups: var parts })
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} is not a duration; give its unit, as in \"500ms\", \"15s\", \"5m\" or \"3h\"");
        }

        var unit = parts["unit"].Value.ToUpperInvariant() switch
        {
            "MS" => TimeSpan.TicksPerMillisecond,
            "S" or "SEC" => TimeSpan.TicksPerSecond,
            "M" or "MIN" => TimeSpan.TicksPerMinute,
            _ => TimeSpan.TicksPerHour,
        };
        return TimeSpan.FromTicks((long)(decimal.Parse(parts["count"].Value, CultureInfo.InvariantCulture) * unit));
    }

    [GeneratedRegex(@"^(?<count>[0-9]{1,8}(\.[0-9]{1,7})?) ?(?<unit>ms|s|sec|m|min|h)\z", RegexOptions.IgnoreCase)]
    private static partial Regex WithUnit();
}
