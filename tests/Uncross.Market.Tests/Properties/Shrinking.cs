namespace Uncross.Market.Tests;

/// <summary>
/// Checks a property of a seeded scenario. A failure names the seed, and a short file that still fails.
/// </summary>
internal static class Shrinking
{
    public static void Check(int seed, IReadOnlyList<ScenarioLine> lines, Action<IReadOnlyList<ScenarioLine>> property)
    {
        if (FaultOf(lines, property) is null)
        {
            return;
        }

        var shrunk = Shrink(lines, shorter => FaultOf(shorter, property) is not null);
        var path = Path.Combine(Path.GetTempPath(), $"uncross-seed-{seed}-{Guid.NewGuid():N}.jsonl");
        var text = RandomDay.Text(shrunk);
        File.WriteAllText(path, text);
        Assert.Fail(
            $"Seed {seed} fails. To see it: scripts/uncross run {path} --events -\n{text}{FaultOf(shrunk, property)}");
    }

    /// <summary>Drops ever smaller runs of lines for as long as the rest still fails.</summary>
    public static List<ScenarioLine> Shrink(
        IReadOnlyList<ScenarioLine> lines, Func<IReadOnlyList<ScenarioLine>, bool> fails)
    {
        var kept = lines.ToList();
        for (var run = kept.Count / 2; run > 0; run /= 2)
        {
            for (var from = 0; from < kept.Count;)
            {
                var shorter = kept.Where((line, at) =>
                    at < from || at >= from + run || line.Command is StartDay or ListSymbol).ToList();
                if (shorter.Count < kept.Count && fails(shorter))
                {
                    kept = shorter;
                }
                else
                {
                    from += run;
                }
            }
        }

        return kept;
    }

    private static Exception? FaultOf(
        IReadOnlyList<ScenarioLine> lines, Action<IReadOnlyList<ScenarioLine>> property) =>
        Record.Exception(() => property(lines));
}
