using System.Globalization;
using System.Text;
using System.Text.Json;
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
        Percent => new Percent(Clamped(Steps(text.Trim().TrimEnd('%'), 100, "a percentage in steps of 0.01"))),
        bool => TypedFlags.Read(text) ?? throw new FormatException($"{Spelling.Quote(text)} is not true or false"),
        SessionTimes => Sessions(text.Trim()),
        _ => Clamped(Steps(text, Amount.One, "a whole number")),
    };

    public static string ToJson(object value) => value is bool or SessionTimes ? Write(value) : $"\"{Write(value)}\"";

    public static string Write(object value)
    {
        if (value is bool flag)
        {
            return flag ? "true" : "false";
        }

        if (value is SessionTimes sessions)
        {
            return $"[{string.Join(',', sessions.Select(session => ToJson(session)))}]";
        }

        if (value is TimeSpan span)
        {
            var seconds = (decimal)span.Ticks / TimeSpan.TicksPerSecond;
            return string.Create(CultureInfo.InvariantCulture, $"{seconds:0.#######}s");
        }

        return Convert.ToString(value, CultureInfo.InvariantCulture)!;
    }

    // A clamped value is still out of range, and the settings' own check then says what the range is.
    private static int Clamped(long value) => (int)Math.Clamp(value, int.MinValue, int.MaxValue);

    /// <summary>How many steps the number is, where a step is so many units of an <see cref="Amount"/>.</summary>
    private static long Steps(string text, long step, string wanted)
    {
        var amount = new TypedNumbers().Read(Encoding.UTF8.GetBytes(text), isWhole: step == Amount.One);
        if (amount.Fit != Fit.Exact || amount.Units % step != 0)
        {
            throw new FormatException($"{Spelling.Quote(text)} is not {wanted}");
        }

        return amount.Units / step;
    }

    private static SessionTimes Sessions(string text)
    {
        var wrong = $"{Spelling.Quote(text)} is not an array of times, such as [\"15:15\", \"15:30\"]";
        try
        {
            using var json = JsonDocument.Parse(text, RulesFile.Options);
            return json.RootElement.ValueKind == JsonValueKind.Array
                ? new SessionTimes(json.RootElement.EnumerateArray().Select(time => Times.Read(time.ToString())))
                : throw new FormatException(wrong);
        }
        catch (JsonException error)
        {
            throw new FormatException(wrong, error);
        }
    }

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
