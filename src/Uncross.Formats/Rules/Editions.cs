namespace Uncross.Formats;

/// <summary>The named sets of defaults. An edition is not journaled: only the settings that it gives are.</summary>
internal static class Editions
{
    /// <summary>The name under which a rules file, or a day's <c>rules</c>, chooses one.</summary>
    public const string Key = "edition";

    private static readonly Dictionary<string, RuleSettings> ByName = new()
    {
        ["2017"] = RuleSettings.Default,
        ["2026"] = RuleSettings.Edition2026,
    };

    public static string Names => string.Join(" and ", ByName.Keys);

    public static RuleSettings? Find(string name) => ByName.GetValueOrDefault(name.Trim());

    /// <summary>
    /// Gives the settings in which editions differ that edition's values, and leaves the others alone.
    /// </summary>
    public static RuleSettings LaidOver(this RuleSettings edition, RuleSettings basis)
    {
        var differing = Setting.All.Where(setting => ByName.Values.Any(other => setting.Differs(edition, other)));
        return Setting.Build(basis, differing.Select(setting => (setting, setting.ValueIn(edition))));
    }
}
