using Uncross.Market;

namespace Uncross.Journal;

/// <summary>This is written by hand because the settings are stored as a list of numbered values.</summary>
internal static class RuleSettingsCodec
{
    private static readonly Dictionary<long, Setting> ByNumber =
        Setting.All.ToDictionary(setting => (long)setting.Number);

    // Every symbol of a day has the same settings. Sharing them saves the reflection, and a copy in each symbol.
    private static Encoded? _last;

    public static void Write(WireWriter wire, int field, RuleSettings settings)
    {
        var encoded = _last;
        if (encoded is null || encoded.Settings != settings)
        {
            encoded = Encode(settings);
            _last = encoded;
        }

        wire.Nested(field, encoded.Bytes);
    }

    public static RuleSettings Read(ReadOnlySpan<byte> bytes)
    {
        if (_last is { } last && bytes.SequenceEqual(last.Bytes))
        {
            return last.Settings;
        }

        var values = new List<(Setting Setting, long Stored)>();
        var reader = new WireReader(bytes);
        while (reader.TryRead(out _))
        {
            values.Add(ReadSetting(reader.Nested));
        }

        var bySetting = values.GroupBy(value => value.Setting, value => value.Stored);
        var settings = Setting.Build(
            Setting.WhenAbsent, bySetting.Select(stored => (stored.Key, FromStored(stored.Key, [.. stored]))));
        _last = Encode(settings);
        return settings;
    }

    private static Encoded Encode(RuleSettings settings)
    {
        var wire = new WireWriter();

        // An audit compares bytes, so a day that an earlier release stored must be written again just as it was.
        var stored = Setting.All.Where(
            setting => setting.IsInFirstRelease || setting.Differs(settings, Setting.WhenAbsent));
        foreach (var setting in stored)
        {
            foreach (var value in ToStored(setting.ValueIn(settings)))
            {
                var start = wire.Begin(RuleSettingsField.Settings);
                wire.NumberUnlessZero(SettingField.Number, setting.Number);
                wire.NumberUnlessZero(SettingField.Value, value);
                wire.End(start);
            }
        }

        return new Encoded(settings, wire.Written.ToArray());
    }

    private static (Setting Setting, long Stored) ReadSetting(ReadOnlySpan<byte> bytes)
    {
        var number = 0L;
        var stored = 0L;
        var message = new WireMessage(bytes);
        while (message.MoveNext())
        {
            switch (message.Field)
            {
                case SettingField.Number:
                    number = message.Number;
                    break;
                case SettingField.Value:
                    stored = message.Number;
                    break;
            }
        }

        if (!ByNumber.TryGetValue(number, out var setting))
        {
            throw Damage.UnknownKind("setting", number);
        }

        return (setting, stored);
    }

    private static IEnumerable<long> ToStored(object value) => value switch
    {
        TimeOfDay time => [time.Nanoseconds],
        TimeSpan span => [span.Ticks * TimeSpan.NanosecondsPerTick],
        Price price => [price.Units],
        Percent percent => [percent.BasisPoints],
        bool flag => [flag ? 1 : 0],
        SessionTimes sessions => sessions.Select(session => session.Nanoseconds),
        _ => [(int)value],
    };

    private static object FromStored(Setting setting, long[] stored) => setting.ValueIn(RuleSettings.Default) switch
    {
        TimeOfDay => new TimeOfDay(stored[^1]),
        TimeSpan => TimeSpan.FromTicks(stored[^1] / TimeSpan.NanosecondsPerTick),
        Price => new Price(stored[^1]),
        Percent => new Percent(PlainValues.Int(stored[^1], SettingField.Value)),
        bool => stored[^1] != 0,
        SessionTimes => new SessionTimes(stored.Select(nanoseconds => new TimeOfDay(nanoseconds))),
        _ => PlainValues.Int(stored[^1], SettingField.Value),
    };

    private sealed record Encoded(RuleSettings Settings, byte[] Bytes);
}
