using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The day's settings in <c>journal.proto</c>.</summary>
internal static class SettingValues
{
    private static readonly Dictionary<long, Setting> ByNumber = Setting.All.ToDictionary(setting => (long)setting.Number);

    // Every symbol of a day has the same settings. Sharing them saves the reflection, and a copy in each symbol.
    private static Known? _last;

    public static void Write(this WireWriter wire, int field, RuleSettings settings)
    {
        var start = wire.Begin(field);
        wire.Raw(_last is { } last && last.Settings == settings ? last.Bytes : Remember(settings).Bytes);
        wire.End(start);
    }

    public static RuleSettings Settings(this in WireMessage outer, int field)
    {
        if (_last is { } last && outer.Bytes(field).SequenceEqual(last.Bytes))
        {
            return last.Settings;
        }

        var values = new List<(Setting, object)>();
        for (var reader = new WireReader(outer.Bytes(field)); reader.TryRead(out _);)
        {
            var m = new WireMessage(reader.Nested);
            var setting = ByNumber.GetValueOrDefault(m.Number(1)) ?? throw WireReader.Bad($"setting {m.Number(1)} is unknown");
            values.Add((setting, setting.ValueIn(RuleSettings.Default) switch
            {
                TimeOfDay => m.Time(2),
                TimeSpan => TimeSpan.FromTicks(m.Number(2) / TimeSpan.NanosecondsPerTick),
                Price => m.Price(2),
                Percent => new Percent(m.Int(2)),
                _ => (object)m.Int(2),
            }));
        }

        return Remember(Setting.Build(values)).Settings;
    }

    private static Known Remember(RuleSettings settings)
    {
        var wire = new WireWriter();
        foreach (var setting in Setting.All)
        {
            var start = wire.Begin(1);
            wire.Number(1, setting.Number);
            wire.Number(2, setting.ValueIn(settings) switch
            {
                TimeOfDay time => time.Nanoseconds,
                TimeSpan span => span.Ticks * TimeSpan.NanosecondsPerTick,
                Price price => price.Units,
                Percent percent => percent.BasisPoints,
                var count => (int)count,
            });
            wire.End(start);
        }

        return _last = new Known(settings, wire.Written.ToArray());
    }

    private sealed record Known(RuleSettings Settings, byte[] Bytes);
}
