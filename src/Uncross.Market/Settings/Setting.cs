using System.Reflection;

namespace Uncross.Market;

/// <summary>
/// One property of <see cref="RuleSettings"/>, so that files, the journal and the checks share one list.
/// </summary>
internal sealed class Setting
{
    private readonly PropertyInfo _property;

    private Setting(PropertyInfo property) => _property = property;

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. typeof(RuleSettings).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => new Setting(property))
            .OrderBy(setting => setting.Number),
    ];

    public int Number => _property.GetCustomAttribute<SettingAttribute>()!.Number;

    /// <summary>The name in a rules file.</summary>
    public string Name => NameOf(_property.Name);

    /// <summary>
    /// One of <see cref="TimeOfDay"/>, <see cref="TimeSpan"/>, <see cref="Price"/>, <see cref="Percent"/> and
    /// <see cref="int"/>.
    /// </summary>
    public Type Type => _property.PropertyType;

    public static string NameOf(string property) => char.ToLowerInvariant(property[0]) + property[1..];

    /// <summary>The defaults, with the given values in their place.</summary>
    public static RuleSettings Build(IEnumerable<(Setting Setting, object Value)> values)
    {
        var settings = new RuleSettings();
        foreach (var (setting, value) in values)
        {
            setting._property.SetValue(settings, value);
        }

        return settings;
    }

    public object ValueIn(RuleSettings settings) => _property.GetValue(settings)!;
}
